using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>The band groups of a plan, or those that came up in a replay.</summary>
internal sealed class BandTable
{
    private readonly OrderedDictionary<string, Group> groups = [];
    private int bandSize;

    public static BandTable Of(Plan plan)
    {
        var table = new BandTable { bandSize = plan.Options.BandSize ?? 0 };
        foreach (var group in plan.BandGroups ?? [])
            table.groups[group.Id] = new Group(group.Source, group.Route, group.Bands, group.Window.Start, group.Window.End);
        return table;
    }

    public void Take(Event @event)
    {
        switch (@event)
        {
            case BandUp { Hops: [var first, ..] } up:
                bandSize = up.BandSize;
                groups[up.Group] = new Group(first.From, [.. up.Hops.Select(hop => hop.Span)], first.Bands.Length, up.Time, Instant.MaxValue);
                break;
            case BandChanged { Hops: [var first, ..] } changed:
                groups[changed.Group] = groups[changed.Group] with { Bands = Math.Max(groups[changed.Group].Bands, first.Bands.Length) };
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
        summary.Line("Bands", $"{Words.Count(bandSize, "wavelength")} each, in {Words.Count(groups.Count, "band group")}");
        summary.Figure("bandSize", bandSize);
        summary.Figure("bandGroups", groups.Count);
        summary.List("Band groups", ["Band group", "From", "Over", "Bands", "Up", "Down"], groups.Select(RowOf), groups.Count);
    }

    private static string[] RowOf(KeyValuePair<string, Group> entry)
    {
        var (id, (source, spans, bands, start, end)) = entry;
        var up = start == Instant.MinValue ? "always" : $"{start}";
        var down = end == Instant.MaxValue ? "never" : $"{end}";
        return [id, source, string.Join(", ", spans), Summary.Number(bands), up, down];
    }

    /// <param name="Bands">The most that it had.</param>
    private sealed record Group(string Source, IReadOnlyList<string> Spans, int Bands, Instant Start, Instant End);
}
