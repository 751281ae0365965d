namespace Simulator.Planning.Literature;

/// <summary>The variants of Chang's <see cref="PrimalHeuristic"/>.</summary>
/// <param name="Downgrades">Whether each upgrade is undone at the end, where that leaves everything routed.</param>
/// <param name="ByReusable">
/// Whether the switch to upgrade is picked by its reusable wavelengths, or by its wasted ones.
/// </param>
/// <param name="TakeTurns">
/// Whether the demands are routed a lightpath each by turns, or one whole demand after another.
/// </param>
/// <param name="KeepsRoutes">
/// Whether, as in the paper's §3.2, an upgrade reroutes only what passes that switch, and a downgrade nothing.
/// </param>
internal sealed record HeuristicSettings(
    bool Downgrades,
    bool ByReusable = false,
    bool TakeTurns = false,
    bool KeepsRoutes = false)
{
    private static readonly Setting DowngradeSetting = Setting.Switch(
        "downgrade", isOn: true, "1 tries to undo each upgrade (LR2, SA2); 0 does not (LR1, SA1).");

    private static readonly Setting ReusableSetting = Setting.Switch(
        "reusable",
        isOn: false,
        "1 picks the switch to upgrade by reusable wavelengths, as in the paper; 0 by wasted ones.");

    private static readonly Setting RoundsSetting = Setting.Switch(
        "rounds", isOn: false, "0 places each demand whole; 1 lets them take turns, a lightpath each.");

    private static readonly Setting KeepRoutesSetting = Setting.Switch(
        "keep-routes",
        isOn: false,
        "1 reroutes only through an upgraded switch, and downgrades with routes unchanged, as in the paper; "
        + "0 routes afresh.");

    public static IReadOnlyList<Setting> All { get; } =
        [DowngradeSetting, ReusableSetting, RoundsSetting, KeepRoutesSetting];

    public static HeuristicSettings Of(PlanningOptions options) => new(
        Downgrades: DowngradeSetting.IsOnIn(options),
        ByReusable: ReusableSetting.IsOnIn(options),
        TakeTurns: RoundsSetting.IsOnIn(options),
        KeepsRoutes: KeepRoutesSetting.IsOnIn(options));
}
