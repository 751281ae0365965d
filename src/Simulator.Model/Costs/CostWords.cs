namespace Simulator.Model;

/// <summary>
/// What the figures of a cost are called. With modes they keep their names in files, and change their units.
/// </summary>
internal static class CostWords
{
    public static string NameOf(Objective objective, bool hasModes) => NameOf(objective.Name(), hasModes);

    /// <param name="figure">Its name in a plan.</param>
    public static string NameOf(string figure, bool hasModes) => figure switch
    {
        _ when !hasModes => figure,
        "channels" => "slots",
        "working" or "spare" => $"{figure} slots",
        "congestion" => "slots on the fullest link",
        "wavelengths" => "slots of the grid",
        "blocked" => "Gbit/s blocked",
        _ => figure,
    };
}
