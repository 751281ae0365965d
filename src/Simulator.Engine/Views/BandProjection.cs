namespace Simulator.Engine;

/// <summary>
/// The band groups of the daemon's plan. The state soon forgets one that has ended, so those come from events.
/// </summary>
internal sealed class BandProjection
{
    private readonly OrderedDictionary<string, SeenGroup> seen = [];

    public void Take(BandEvent @event)
    {
        var hops = @event switch
        {
            BandUp up => up.Hops,
            BandChanged changed => changed.Hops,
            _ => [],
        };
        if (!seen.TryGetValue(@event.Group, out var group))
            group = new SeenGroup(hops[0].From, [.. hops.Select(hop => hop.Span)], @event.Time, @event.Time, Bands: 0);

        var bands = hops.IsEmpty ? 0 : hops[0].Bands.Length;
        seen[@event.Group] = group with { Last = @event.Time, Bands = Math.Max(group.Bands, bands) };
    }

    /// <summary>Each group at its largest, for its whole window. Null without bands.</summary>
    public PlanBandGroup[]? Groups(EngineState state)
    {
        if (state.Plan.Bands is not { } bands)
            return null;

        var forgotten =
            from entry in seen
            let past = entry.Value
            where !bands.Knows(entry.Key) && past.First < past.Last
            select new PlanBandGroup(entry.Key, past.Source, past.Route, past.Bands, new Window(past.First, past.Last));
        return [.. forgotten, .. bands.Known.Select(known => PlanBandGroup.Of(state.Network, known))];
    }

    /// <summary>What a group's events have told, from the first to the last.</summary>
    private sealed record SeenGroup(
        string Source,
        ImmutableArray<string> Route,
        Instant First,
        Instant Last,
        int Bands);
}
