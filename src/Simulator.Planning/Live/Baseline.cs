using Simulator.Planning.Problems.Grooming;

namespace Simulator.Planning.Live;

/// <summary>
/// A shadow of the network in which every booking takes its shortest route and never moves. Fibres have no limit there,
/// except under the objective <c>blocked</c>, for which the question is what would not have fitted. It never changes.
/// </summary>
internal sealed class Baseline
{
    private readonly PricedOccupancy priced;

    private Baseline(PricedOccupancy priced, long blocked)
    {
        this.priced = priced;
        Blocked = blocked;
    }

    /// <summary>The <see cref="Demand.Size"/> of the bookings that would not have fitted.</summary>
    public long Blocked { get; }

    /// <summary>The shadows that are not paid for yet, some of which may have ended.</summary>
    public IEnumerable<Circuit> Shadows => priced.Held.Circuits;

    public PlanMemory Memory => PlanMemory.Of(priced);

    private Objective Objective => priced.Costs.Options.Objective;

    public static Baseline Empty(Network network, PlanningOptions options) =>
        new(PricedOccupancy.Empty(ShadowOf(network, options.Objective), options), blocked: 0);

    /// <summary>The objective's value, given the size of what shortest routes would have left out.</summary>
    public double Value(long blocked) => Objective == Objective.Blocked ? blocked : priced.Value;

    /// <summary>The same baseline with only what is paid for, and no shadows.</summary>
    public Baseline Past() => With(priced.Past());

    /// <inheritdoc cref="LivePlan.PricedFrom"/>
    public Baseline PricedFrom(Instant start) => With(priced.Within(Window.Always.From(start)));

    /// <summary>Whether the fibres of the real network could hold its loads. A removed span's are left out.</summary>
    public bool FitsIn(Network network) =>
        network.Links.All(link =>
            network.Capacity(link) == 0 || priced.Costs.Busiest(priced.Held, link) <= network.Usable(link));

    /// <summary>
    /// What a demand would hold on its shortest option, or null if it would be blocked. Wavelengths are chosen only
    /// where they count.
    /// </summary>
    public Circuit? Fit(Demand demand, RouteOption shortest) => Objective switch
    {
        Objective.Blocked => priced.Held.Fit(demand, shortest),
        Objective.Wavelengths => priced.Held.Fit(demand, shortest) ?? shortest.For(demand),
        _ when priced.Held.Bands is not null => DirectGroups.Alone(shortest.For(demand)),
        _ => shortest.For(demand),
    };

    public Baseline Add(Circuit shadow) => With(priced.Add(shadow));

    public Baseline Add(IEnumerable<Circuit> shadows) => With(priced with { Held = priced.Held.Add(shadows) });

    public Baseline Block(long size) => new(priced, Blocked + size);

    /// <summary>Cuts a shadow off at an instant. Its past stays until it is forgotten, and paid for.</summary>
    public Baseline End(Circuit? shadow, Instant now)
    {
        if (shadow is null || shadow.Demand.Window.End <= now)
            return this;

        var without = priced.Remove(shadow);
        var start = shadow.Demand.Window.Start;
        if (start >= now)
            return With(without);

        var past = shadow.Demand with { Window = new Window(start, now) };
        return With(without.Add(shadow with { Demand = past }));
    }

    /// <summary>The shadows that have ended by an instant, and are not paid for yet.</summary>
    public IEnumerable<Circuit> EndedBy(Instant now) => priced.Held.EndedBy(now);

    /// <summary>Pays for all that lies before an instant, and drops the shadows that have ended by then.</summary>
    public Baseline Forget(Instant now)
    {
        var rest = priced.PayForPortsBefore(now);
        foreach (var shadow in priced.Held.EndedBy(now))
            rest = rest.PayFor(shadow, Claim.Working(shadow).Window).Remove(shadow);
        return With(rest);
    }

    public Baseline With(Network network) => With(priced.With(ShadowOf(network, Objective)));

    /// <inheritdoc cref="LivePlan.With(PlanMemory)"/>
    public Baseline With(PlanMemory memory) => With(memory.Onto(priced));

    private static Network ShadowOf(Network network, Objective objective) =>
        objective == Objective.Blocked ? network : network.Unlimited();

    private Baseline With(PricedOccupancy edited) => new(edited, Blocked);
}
