using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>
/// A shadow of the network in which every booking takes its shortest route and never moves. Fibres have no limit there, except under
/// the objective <c>blocked</c>, for which the question is what would not have fitted.
/// </summary>
/// <param name="Blocked">The lightpaths of the bookings that would not have fitted.</param>
internal sealed record Baseline(Occupancy Occupancy, long Blocked = 0)
{
    private Objective Objective => Occupancy.Options.Objective;

    public static Baseline Empty(Network network, PlanningOptions options) =>
        new(Occupancy.Empty(ShadowOf(network, options.Objective), options));

    /// <summary>The objective's value, given the lightpaths that were blocked in earnest.</summary>
    public double Value(long rejected) => Objective == Objective.Blocked ? rejected + Blocked : Occupancy.Value;

    /// <summary>
    /// What a demand would hold on its shortest option, or null if it would be blocked. Wavelengths are chosen only where they count.
    /// </summary>
    public Circuit? Fit(Demand demand, RouteOption shortest) => Objective switch
    {
        Objective.Blocked => Occupancy.Fit(demand, shortest),
        Objective.Wavelengths => Occupancy.Fit(demand, shortest) ?? shortest.For(demand),
        Objective.Ports when Occupancy.Bands is not null => DirectGroups.Alone(shortest.For(demand)),
        _ => shortest.For(demand),
    };

    /// <summary>Cuts a shadow off at an instant. Its past stays until it is forgotten, and paid for.</summary>
    public Baseline End(Circuit? shadow, Instant now)
    {
        if (shadow is null || shadow.Demand.Window.End <= now)
            return this;
        var (without, start) = (Occupancy.Remove(shadow), shadow.Demand.Window.Start);
        return this with
        {
            Occupancy = start < now
            ? without.Add(shadow with { Demand = shadow.Demand with { Window = new Window(start, now) } })
            : without
        };
    }

    public Baseline With(Network network) => this with { Occupancy = Occupancy.With(ShadowOf(network, Objective)) };

    private static Network ShadowOf(Network network, Objective objective) => objective == Objective.Blocked ? network : network.Unlimited();
}
