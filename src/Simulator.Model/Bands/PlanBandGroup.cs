using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A <see cref="BandGroup"/>, by ids: its route is the spans from its source on.</summary>
public sealed record PlanBandGroup(string Id, string Source, ImmutableArray<string> Route, int Bands, Window Window)
{
    internal static PlanBandGroup Of(Network network, BandGroup group) =>
        new(group.Id, network.StartOf(group.Route), network.SpanIds(group.Route), group.Bands, group.Window);

    /// <summary>Null if the spans do not form a route from the source.</summary>
    internal BandGroup? Resolve(Network network) =>
        network.Follow(Source, Route) is { Hops: > 0 } route ? new BandGroup(Id, route, Bands, Window) : null;
}
