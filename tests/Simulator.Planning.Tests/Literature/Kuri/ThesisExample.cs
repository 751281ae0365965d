namespace Simulator.Planning.Tests;

/// <summary>
/// The three demands of Kuri's Table 4.1, on a ring in which the routes of his Figure 5.2 are the shortest.
/// </summary>
internal static class ThesisExample
{
    public static Network Network { get; } = Given.Network("1-2:10 2-3:10 3-4:10 4-7:10 7-8:10 1-5:11 5-6:11 6-8:10");

    public static Demand[] Demands { get; } =
    [
        Given.Demand("d1", "2 8", "08:00 14:00", 2),
        Given.Demand("d2", "3 7", "11:00 13:00", 3),
        Given.Demand("d3", "1 6", "17:00 19:30", 2),
    ];
}
