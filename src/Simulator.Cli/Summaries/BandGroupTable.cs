using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>
/// The band groups of a plan, or those that came up in a replay. The widest come first, and then the earliest.
/// </summary>
internal sealed class BandGroupTable
{
    private readonly OrderedDictionary<string, Group> groups = [];
    private int bandSize;

    public static BandGroupTable Of(Network network, Solution solution)
    {
        var table = new BandGroupTable { bandSize = network.BandSize ?? 0 };
        foreach (var (id, route, bands, window) in solution.BandGroups ?? [])
        {
            var source = network.StartOf(route);
            var destination = network.EndOf(route);
            table.groups[id] = new Group(id, source, destination, route.Hops, bands, window.Start) { End = window.End };
        }
        return table;
    }

    public void Take(Event @event)
    {
        switch (@event)
        {
            case BandUp { Hops: var hops } up:
                bandSize = up.BandSize;
                var bands = hops[0].Bands.Length;
                groups[up.Group] = new Group(up.Group, hops[0].From, hops[^1].To, hops.Length, bands, up.Time);
                break;
            case BandChanged changed:
                var group = groups[changed.Group];
                groups[changed.Group] = group with { Bands = Math.Max(group.Bands, changed.Hops[0].Bands.Length) };
                break;
            case BandDown down:
                groups[down.Group] = groups[down.Group] with { End = down.Time };
                break;
        }
    }

    public void AddTo(Summary summary)
    {
        if (groups.Count == 0)
            return;
        var width = Words.Count(bandSize, "wavelength");
        summary.Line("Bands", $"{width} each, in {Words.Count(groups.Count, "band group")}");
        summary.Figure("bandSize", bandSize);
        summary.Figure("bandGroups", groups.Count);
        var rows = groups.Values.OrderByDescending(group => group.Bands).ThenBy(group => group.Start).Select(RowOf);
        summary.List("Band groups", ["Group", "From", "To", "Hops", "Bands", "Up", "Down"], rows, groups.Count);
    }

    private static string[] RowOf(Group group) =>
    [
        group.Id,
        group.Source,
        group.Destination,
        Summary.Number(group.Hops),
        Summary.Number(group.Bands),
        group.Start == Instant.MinValue ? "always" : $"{group.Start}",
        group.End == Instant.MaxValue ? "never" : $"{group.End}",
    ];

    /// <param name="Bands">The most that it had.</param>
    private sealed record Group(string Id, string Source, string Destination, int Hops, int Bands, Instant Start)
    {
        public Instant End { get; init; } = Instant.MaxValue;
    }
}
