namespace Simulator.Dashboard;

/// <summary>The carriers that a plan holds, or that a replay held, in a network with modes.</summary>
internal static class HeldCarriers
{
    /// <summary>A demand that was moved has the segments of each circuit that it held.</summary>
    public static IEnumerable<SegmentLine> Segments(PlanReport report) =>
        from era in report.Solution.ByEra(report.Network)
        from circuit in era.Held.Circuits
        from way in circuit.Ways
        from segment in way.Segments
        select new SegmentLine(era.Network, circuit.Demand, segment, IsBackup: way != circuit.Working);

    /// <summary>
    /// The fibres with the highest peaks, each at the first instant at which its carriers are widest together.
    /// </summary>
    public static IEnumerable<FibreSpectrum> BusiestFibres(PlanReport report, IEnumerable<SpanLoad> peaks, int most)
    {
        var busiest = peaks.SelectMany(span => span.Fibres)
            .Where(fibre => fibre.Held > 0)
            .OrderByDescending(fibre => fibre.Held);
        foreach (var (link, _, _) in busiest.Take(most))
        {
            var carriers = report.Solution.Held.Circuits.SelectMany(circuit => CarriersOn(link, circuit)).ToList();
            var widths = carriers.Select(carrier => (carrier.Window.Start, carrier.Window.End, (double)carrier.Count));
            var peak = LoadCurve.Of(widths).MaxBy(step => step.Load);
            yield return FibreSpectrum.Of(link, peak.At, carriers.OrderBy(carrier => carrier.Use));
        }
    }

    private static IEnumerable<ChannelBlock> CarriersOn(Link link, Circuit circuit)
    {
        var demand = circuit.Demand;
        return On(circuit.Working, ChannelUse.Lit).Concat(On(circuit.Backup, ChannelUse.Backup));

        IEnumerable<ChannelBlock> On(Way? way, ChannelUse use) =>
            way?.SegmentOn(link) is { } segment && way.Route.Fibres(demand.Duplex).Contains(link)
                ? ChannelBlock.CarriersOf(demand.Id, use, demand.Window, segment)
                : [];
    }
}
