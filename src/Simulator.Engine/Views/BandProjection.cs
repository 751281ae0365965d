using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>The band groups of the daemon's plan. The state forgets a group soon after it ends, so those come from the events.</summary>
internal sealed class BandProjection
{
    private readonly OrderedDictionary<string, (string Source, ImmutableArray<string> Route, Shape Shape)> seen = [];

    public void Take(BandEvent @event)
    {
        var hops = @event switch { BandUp up => up.Hops, BandChanged changed => changed.Hops, _ => [] };
        if (!seen.TryGetValue(@event.Group, out var group))
            group = (hops[0].From, [.. hops.Select(hop => hop.Span)], new Shape(@event.Time, @event.Time, 0));
        var bands = Math.Max(group.Shape.Bands, hops.IsEmpty ? 0 : hops[0].Bands.Length);
        seen[@event.Group] = group with { Shape = group.Shape with { End = @event.Time, Bands = bands } };
    }

    /// <summary>Each group at its largest, for its whole window. Null without bands.</summary>
    public PlanBandGroup[]? Groups(EngineState state) => state.Occupancy.Bands is not { } book ? null :
    [
        .. from past in seen
           where !book.Groups.ContainsKey(past.Key) && !past.Value.Shape.IsEmpty
           select new PlanBandGroup(past.Key, past.Value.Source, past.Value.Route, past.Value.Shape.Bands, past.Value.Shape.Window),
        .. from kept in book.Starting.SelectMany(groups => groups)
           where !kept.Shape.IsEmpty
           orderby kept.Shape.Start
           select PlanBandGroup.Of(state.Network, new BandGroup(kept.Id, kept.Route, kept.Shape.Bands, kept.Shape.Window)),
    ];
}
