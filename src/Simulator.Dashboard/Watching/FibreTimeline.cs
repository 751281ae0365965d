using Simulator.Planning.Live;

namespace Simulator.Dashboard;

/// <summary>One fibre's wavelengths or slots against time.</summary>
/// <param name="Blocks">In the order in which they are drawn.</param>
/// <param name="CutAt">When the first hold starts that was left out, if there are too many.</param>
public sealed record FibreTimeline(IReadOnlyList<ChannelBlock> Blocks, Instant? CutAt)
{
    /// <summary>Finding rows for holds that name none takes time in proportion to their number and the load.</summary>
    private const int MostHolds = 5000;

    internal int Ceiling => Blocks.Select(block => block.Ceiling).DefaultIfEmpty().Max();

    internal static FibreTimeline Of(EngineState state, Link link, Window window)
    {
        var all = state.Plan.UsesOf(link, window).OrderBy(hold => hold.Window.Start).ToList();
        var holds = all.Take(MostHolds).ToList();
        var named = holds.Where(hold => !hold.Wavelengths.IsEmpty).SelectMany(BlocksOf).ToList();

        // With conversion, wavelengths are chosen at set-up. Until then a booking is drawn on the lowest free ones.
        var unnamed = holds.Where(hold => hold is { Wavelengths.IsEmpty: true, IsShared: false }).Select(Unplaced);
        var rows = new FreeRows(named, state.Network.SpanOf(link).Reserved);
        var blocks = new List<ChannelBlock>(named);
        var shared = SharedSpare(state.Plan, link, holds, window);
        foreach (var block in unnamed.Concat(shared).OrderBy(each => each.Window.Start))
        {
            var taken = rows.Take(block.Count, block.Window);
            blocks.AddRange(Runs.In(taken).Select(run => block with { Lowest = run.First, Count = run.Count }));
        }
        var cutAt = all.ElementAtOrDefault(MostHolds)?.Window.Start;
        return new FibreTimeline([.. blocks.OrderBy(block => block.Use)], cutAt);

        ChannelUse Use(LinkUse hold) => UseOf(hold, state.Bookings.GetValueOrDefault(hold.Demand));

        ChannelBlock Unplaced(LinkUse hold) =>
            new(hold.Demand, Use(hold), hold.Window, Lowest: 0, hold.Width, IsNamed: false);

        IEnumerable<ChannelBlock> BlocksOf(LinkUse hold) => hold.Segment is { } segment
            ? ChannelBlock.CarriersOf(hold.Demand, Use(hold), hold.Window, segment)
            : Runs.In(hold.Wavelengths)
                .Select(run => Unplaced(hold) with { Lowest = run.First, Count = run.Count, IsNamed = true });
    }

    /// <summary>What lies on some of the channels, up to as many blocks as a page can draw with ease.</summary>
    internal FibreTimeline Within(Axis channels, int most)
    {
        var shown = Blocks.Where(block => block.IsOn(channels)).OrderBy(block => block.Window.Start).ToList();
        var cutAt = shown.ElementAtOrDefault(most)?.Window.Start ?? CutAt;
        return new FibreTimeline([.. shown.Take(most).OrderBy(block => block.Use)], cutAt);
    }

    private static ChannelUse UseOf(LinkUse hold, Booking? booking) => (hold, booking) switch
    {
        ({ IsClaim: true }, _) => ChannelUse.Claim,
        ({ IsShared: true }, _) => ChannelUse.SharedBackup,
        ({ IsBackup: true }, _) => ChannelUse.Backup,
        (_, { Until: not null }) => ChannelUse.Borrowed,
        (_, { Status: BookingStatus.Lit }) => ChannelUse.Lit,
        _ => ChannelUse.Booked,
    };

    /// <summary>
    /// Shared backups that name no wavelengths hold, together, what the worst single failure would call on. That
    /// changes with time, so it is cut into layers, each of which lasts as long as so many channels are needed.
    /// </summary>
    private static List<ChannelBlock> SharedSpare(LivePlan plan, Link link, List<LinkUse> holds, Window window)
    {
        var shared = holds.FindAll(hold => hold is { IsShared: true, Wavelengths.IsEmpty: true });
        var dedicated = holds.FindAll(hold => hold is { IsBackup: true, IsShared: false });
        var changes = shared.SelectMany(hold =>
            new[] { Instant.Max(hold.Window.Start, window.Start), hold.Window.End });
        var end = shared.Select(hold => hold.Window.End).DefaultIfEmpty().Max();
        var openSince = new Stack<Instant>();
        var layers = new List<Window>();
        foreach (var instant in changes.Distinct().Order())
        {
            var needed = instant < end ? NeededAt(instant) : 0;
            while (openSince.Count < needed)
                openSince.Push(instant);
            while (openSince.Count > needed)
                layers.Add(new Window(openSince.Pop(), instant));
        }
        return [.. layers.CountBy(layer => layer).Select(alike => BlockOf(alike.Key, alike.Value))];

        int NeededAt(Instant instant) => instant < window.End ? plan.SpareOn(link, instant) - DedicatedAt(instant) : 0;

        int DedicatedAt(Instant instant) =>
            dedicated.Where(hold => hold.Window.Contains(instant)).Sum(hold => hold.Width);

        ChannelBlock BlockOf(Window layer, int count) =>
            new(Demand: null, ChannelUse.SharedBackup, layer, Lowest: 0, count, IsNamed: false);
    }

    /// <summary>Hands out the lowest free rows, to blocks that come in order of their start.</summary>
    private sealed class FreeRows(List<ChannelBlock> named, IEnumerable<int> reserved)
    {
        private readonly ILookup<int, Window> namedOn = named
            .SelectMany(block => Enumerable.Range(block.Lowest, block.Count), (block, row) => (Row: row, block.Window))
            .Concat(reserved.Select(row => (Row: row, Window: Window.Always)))
            .ToLookup(each => each.Row, each => each.Window);

        private readonly Dictionary<int, Instant> busyUntil = [];

        public int[] Take(int count, Window window)
        {
            int[] rows = [.. Enumerable.Range(0, int.MaxValue).Where(row => IsFree(row, window)).Take(count)];
            foreach (var row in rows)
                busyUntil[row] = window.End;
            return rows;
        }

        private bool IsFree(int row, Window window) =>
            busyUntil.GetValueOrDefault(row, Instant.MinValue) <= window.Start && !namedOn[row].Any(window.Overlaps);
    }
}
