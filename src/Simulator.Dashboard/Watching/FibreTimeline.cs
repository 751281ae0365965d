namespace Simulator.Dashboard;

internal enum ChannelUse
{
    Backup,
    Booked,
    Lit,
}

/// <summary>Neighbouring wavelengths that one demand holds on a fibre.</summary>
internal sealed record Block(string Demand, ChannelUse Use, Window Window, int Lowest, int Count, bool IsNamed);

/// <summary>One fibre's wavelengths against time.</summary>
/// <param name="Omitted">The holds that start too late to be among those drawn.</param>
internal sealed record FibreTimeline(IReadOnlyList<Block> Blocks, int Omitted)
{
    private const int MostHolds = 600;

    public int Ceiling => Blocks.Select(block => block.Lowest + block.Count).DefaultIfEmpty().Max();

    public static FibreTimeline Of(EngineState state, Link link, Window window)
    {
        var holds = state.Plan.UsesOf(link, window);
        var (blocks, busyUntil) = (new List<Block>(), new Dictionary<int, Instant>());
        foreach (var hold in holds.OrderBy(hold => hold.Wavelengths.IsEmpty).ThenBy(hold => hold.Window.Start).Take(MostHolds))
        {
            // With conversion, wavelengths are chosen at set-up. Until then a booking is drawn on the lowest that are free.
            var isNamed = !hold.Wavelengths.IsEmpty;
            int[] rows = isNamed
                ? [.. hold.Wavelengths.Order()]
                : [.. Enumerable.Range(0, int.MaxValue)
                    .Where(row => busyUntil.GetValueOrDefault(row, Instant.MinValue) <= hold.Window.Start).Take(hold.Width)];
            foreach (var row in rows)
                busyUntil[row] = Instant.Max(hold.Window.End, busyUntil.GetValueOrDefault(row, Instant.MinValue));

            var id = hold.Demand;
            var use = hold.IsBackup ? ChannelUse.Backup : state.Bookings.GetValueOrDefault(id)?.Lit is null ? ChannelUse.Booked : ChannelUse.Lit;
            blocks.AddRange(rows.Index().GroupBy(each => each.Item - each.Index, each => each.Item)
                .Select(run => new Block(id, use, hold.Window, run.First(), run.Count(), isNamed)));
        }
        return new([.. blocks.OrderBy(block => block.Use)], Math.Max(0, holds.Count - MostHolds));
    }
}
