namespace Simulator.Planning.Literature;

/// <summary>
/// The settings under which Kuri's searches count as his thesis does, and not by true peaks. They steer a search, and a
/// plan still states its true cost.
/// </summary>
internal static class ThesisCount
{
    public static readonly Setting ThetaBeta = Setting.Switch(
        "theta-beta",
        isOn: false,
        "With 1, the search counts loads by the thesis's matrix product, and not by their peaks.");

    public static readonly Setting LastingGroups = Setting.Switch(
        "lasting-groups",
        isOn: false,
        "With 1, the search counts each band group's ports as its own for all time.");

    public static bool IsByThetaBeta(PlanningOptions options) => ThetaBeta.IsOnIn(options);

    public static bool HasLastingGroups(PlanningOptions options) => LastingGroups.IsOnIn(options);

    /// <summary>Whether the options' settings ask for Kuri's count in either way.</summary>
    public static bool IsChosen(PlanningOptions options) => IsByThetaBeta(options) || HasLastingGroups(options);

    /// <summary>A plan's channels or ports by the count that is chosen. Null for other objectives.</summary>
    public static double? CostOf(Network network, IReadOnlyList<Circuit> circuits, PlanningOptions options) =>
        options.Objective switch
        {
            Objective.Channels => ChannelsOf(network, circuits),
            Objective.Ports => ThesisPorts.Of(network, options, circuits).Cost,
            _ => null,
        };

    /// <summary>
    /// A plan's channels by θβ: (5.1) for its working routes and its dedicated backups, and (6.6) for its shared ones.
    /// </summary>
    private static int ChannelsOf(Network network, IReadOnlyList<Circuit> circuits)
    {
        var matrix = OverlapMatrix.ThetaBeta([.. circuits.Select(circuit => circuit.Demand.Window)]);
        var working = new List<(int Rank, Claim Claim)>();
        var dedicated = new List<(int Rank, Claim Claim)>();
        var sharing = new List<Circuit>();
        foreach (var (rank, circuit) in circuits.Index())
        {
            var option = RouteOption.Of(circuit);
            working.Add((rank, option.WorkingClaim(circuit.Demand)));
            if (option.Backup is null)
                continue;
            var backup = option.BackupClaim(network, circuit.Demand);
            if (backup.Scenarios.IsAll)
                dedicated.Add((rank, backup));
            else
                sharing.Add(circuit);
        }
        return SumOverLinks(matrix, working) + SumOverLinks(matrix, dedicated) + SpareColouring.Of(network, sharing);
    }

    private static int SumOverLinks(OverlapMatrix matrix, List<(int Rank, Claim Claim)> claims)
    {
        var byLink =
            from each in claims
            from link in each.Claim.Fibres
            group matrix.LoadOf(each.Rank, each.Claim.Width) by link;
        return byLink.Sum(loads => matrix.Count([.. loads]));
    }
}
