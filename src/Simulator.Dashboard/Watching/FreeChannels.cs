namespace Simulator.Dashboard;

/// <summary>The wavelengths or slots of a fibre that nobody holds, in words.</summary>
/// <param name="Amount">"5 free".</param>
/// <param name="Numbers">"0–3" and "7". None with conversion, where only the count means anything.</param>
public sealed record FreeChannels(string Amount, IReadOnlyList<string> Numbers)
{
    /// <summary>Those that are free all through a window in which the span is up.</summary>
    internal static FreeChannels Of(EngineState state, Link link, Window window)
    {
        var capacity = state.Network.Capacity(link);
        var isLimited = capacity < int.MaxValue;
        if (!state.Plan.NamesChannels)
        {
            return isLimited
                ? new(Counted(state.Network.Usable(link) - state.Plan.LoadOn(link, window)), [])
                : new("no limit", []);
        }

        var held = state.Plan.UsesOf(link, window).SelectMany(hold => hold.Wavelengths).ToHashSet();
        held.UnionWith(state.Network.SpanOf(link).Reserved);
        var end = isLimited ? capacity : held.DefaultIfEmpty(-1).Max() + 1;
        var free = Enumerable.Range(0, end).Except(held).ToList();
        if (isLimited)
            return new(Counted(free.Count), Runs.InWords(free));
        var below = free.Count == 0 ? "" : $", and {Display.Figure(free.Count)} more";
        return new($"{end} up{below}", Runs.InWords(free));
    }

    private static string Counted(int count) => count > 0 ? $"{Display.Figure(count)} free" : "none";
}
