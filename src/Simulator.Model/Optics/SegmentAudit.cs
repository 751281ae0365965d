namespace Simulator.Model;

/// <summary>
/// The part of the <see cref="Audit"/> for a way in a network with modes. Each fault goes on from "its route".
/// </summary>
internal static class SegmentAudit
{
    public static IEnumerable<string> Faults(Network network, Demand demand, Way way)
    {
        if (!way.Wavelengths.IsEmpty)
            yield return "names wavelengths, and in a network with modes its segments hold the slots";

        if (!way.Segments.SelectMany(segment => segment.Route.Links).SequenceEqual(way.Route.Links))
        {
            yield return "must have segments that together follow it";
            yield break;
        }

        foreach (var site in way.Segments.Skip(1).Select(segment => network.StartOf(segment.Route)))
        {
            if (!network.Regenerates(site))
                yield return $"is cut at '{site}', which does not regenerate";
        }

        foreach (var segment in way.Segments)
        {
            foreach (var fault in Faults(network, demand, segment))
                yield return $"has a segment from '{network.StartOf(segment.Route)}' {fault}";
        }
    }

    /// <summary>A daemon's circuit keeps its modes when a span grows shorter, so this is checked apart.</summary>
    public static string? Waste(Network network, Demand demand, Way way)
    {
        var best = network.Reach.SegmentsOf(demand, way.Route);
        if (best.IsEmpty)
            return null;

        if (way.Segments.Length > best.Length)
            return $"has {Words.Count(way.Segments.Length - 1, "regenerator site")}, where {best.Length - 1} would do";

        var taken = way.Segments.Sum(segment => segment.SlotHops);
        var least = best.Sum(segment => segment.SlotHops);
        return taken > least ? $"takes {taken} slots over its links, where {least} would do" : null;
    }

    private static IEnumerable<string> Faults(Network network, Demand demand, Segment segment)
    {
        var mode = segment.Mode;
        if (demand.Mode is { } named && named != mode.Id)
            yield return $"in the mode '{mode.Id}', and asks for '{named}'";

        if (!network.Reach.Carries(mode, segment.Route.Links.AsSpan(), demand.Duplex))
            yield return $"that is too far for the mode '{mode.Id}'";

        var needed = mode.CarriersFor(demand.Gbps ?? 0);
        if (segment.Carriers.Length < needed)
        {
            var carriers = Words.Count(segment.Carriers.Length, "carrier");
            yield return $"with {carriers}, and {demand.SizeInWords} needs {needed}";
        }

        if (!WayAudit.AreDistinct(segment.Slots()))
            yield return "whose carriers overlap";
    }
}
