using Simulator.Planning.Live;

namespace Simulator.Dashboard;

/// <summary>One fibre's wavelengths or slots against time.</summary>
/// <param name="Omitted">The holds that start too late to be among those drawn.</param>
internal sealed record FibreTimeline(IReadOnlyList<ChannelBlock> Blocks, int Omitted)
{
    private const int MostHolds = 600;

    public int Ceiling => Blocks.Select(block => block.Ceiling).DefaultIfEmpty().Max();

    public static FibreTimeline Of(EngineState state, Link link, Window window)
    {
        var holds = state.Plan.UsesOf(link, window);
        var namedFirst = holds.OrderBy(hold => hold.Wavelengths.IsEmpty).ThenBy(hold => hold.Window.Start);
        var blocks = new List<ChannelBlock>();
        var busyUntil = new Dictionary<int, Instant>();
        foreach (var hold in namedFirst.Take(MostHolds))
        {
            var use = UseOf(hold, state.Bookings.GetValueOrDefault(hold.Demand));
            if (hold.Segment is { } segment)
            {
                blocks.AddRange(ChannelBlock.CarriersOf(hold.Demand, use, hold.Window, segment));
                continue;
            }

            // With conversion, wavelengths are chosen at set-up. Until then a booking is drawn on the lowest free ones.
            var isNamed = !hold.Wavelengths.IsEmpty;
            int[] rows = [.. isNamed ? hold.Wavelengths.Order() : RowsFreeAt(hold.Window.Start).Take(hold.Width)];
            foreach (var row in rows)
                busyUntil[row] = Instant.Max(hold.Window.End, BusyUntil(row));

            foreach (var run in RunsIn(rows))
                blocks.Add(new ChannelBlock(hold.Demand, use, hold.Window, run.First(), run.Count(), isNamed));
        }
        return new FibreTimeline([.. blocks.OrderBy(block => block.Use)], Math.Max(0, holds.Count - MostHolds));

        Instant BusyUntil(int row) => busyUntil.GetValueOrDefault(row, Instant.MinValue);

        IEnumerable<int> RowsFreeAt(Instant start) =>
            Enumerable.Range(0, int.MaxValue)
                .Where(row => BusyUntil(row) <= start)
                .Except(state.Network.SpanOf(link).Reserved);
    }

    private static ChannelUse UseOf(LinkUse hold, Booking? booking) => hold switch
    {
        { IsClaim: true } => ChannelUse.Claim,
        { IsBackup: true } => ChannelUse.Backup,
        _ => booking?.Status == BookingStatus.Lit ? ChannelUse.Lit : ChannelUse.Booked,
    };

    /// <summary>In rising numbers, neighbours are those that exceed their place by the same amount.</summary>
    private static IEnumerable<IEnumerable<int>> RunsIn(int[] rows) =>
        rows.Index().GroupBy(each => each.Item - each.Index, each => each.Item);
}
