using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Live;

/// <summary>
/// The planner as the daemon sees it: the circuits that are booked, what they cost, and where there is room for more.
/// It knows circuits and not bookings. It never changes: each edit gives the next.
/// </summary>
internal sealed partial class LivePlan
{
    private readonly PricedOccupancy priced;
    private readonly RouteFinder routes;

    private LivePlan(PricedOccupancy priced, RouteFinder routes, Outages outages)
    {
        this.priced = priced;
        this.routes = routes;
        Outages = outages;
    }

    public Network Network => Held.Network;

    public PlanningOptions Options => Costs.Options;

    /// <summary>Every outage that is known of, scheduled maintenance included.</summary>
    public Outages Outages { get; }

    /// <summary>Null unless lightpaths ride in band groups.</summary>
    public LiveBands? Bands => Held.Bands is { } table ? new LiveBands(table, Outages) : null;

    public PlanMemory Memory => PlanMemory.Of(priced);

    /// <summary>The plan as this layer's searches need it, with every circuit fixed.</summary>
    internal Surroundings Surroundings => new(Options, Held, Costs, routes, Outages);

    private Occupancy Held => priced.Held;

    private CostModel Costs => priced.Costs;

    public static LivePlan Empty(Network network, PlanningOptions options) =>
        new(PricedOccupancy.Empty(network, options), new RouteFinder(network, options), Outages.None);

    /// <summary>What a search is seeded with that starts after an event, at an instant.</summary>
    public long SeedAt(long seq, Instant now) => (long)Dice.From(Options.Seed, seq, now.Milliseconds).NextBits();

    /// <summary>The same plan at a later time.</summary>
    public LivePlan At(Instant now)
    {
        var held = Held.With(Held.Model.At(now));
        return ReferenceEquals(held, Held) ? this : With(priced with { Held = held });
    }

    /// <summary>Holds a circuit's channels, whether or not they are free.</summary>
    public LivePlan Add(Circuit circuit) => With(priced.Add(circuit));

    /// <inheritdoc cref="Add(Circuit)"/>
    public LivePlan Add(IEnumerable<Circuit> circuits) => With(priced with { Held = Held.Add(circuits) });

    public LivePlan Remove(Circuit circuit) => With(priced.Remove(circuit));

    /// <summary>
    /// Notes the wavelengths on which a held circuit is lit, hop by hop, and pays for what it needs now.
    /// </summary>
    public LivePlan Light(Circuit circuit, IEnumerable<ImmutableArray<int>> wavelengths, Instant now)
    {
        var lit = priced with { Held = Held.Light(circuit, wavelengths) };
        return With(lit.PayForLight(circuit, now));
    }

    /// <summary>Pays for what the links of a circuit that is lit already need now.</summary>
    public LivePlan PayFor(Circuit circuit, Instant now) => With(priced.PayForLight(circuit, now));

    /// <summary>The same circuits, with the cost started afresh at an instant.</summary>
    public LivePlan PricedFrom(Instant start) => With(priced.Within(Window.Always.From(start)));

    /// <summary>
    /// The cost period that a demand is planned for: the one in the middle of its window. All time, if there are none.
    /// </summary>
    public Window PeriodOf(Demand demand)
    {
        if (Options.CostPeriod is not { } length)
            return Window.Always;

        var middle = demand.Window.Start + demand.Window.Duration / 2;
        return Periods.Around(Instant.Max(middle, Costs.Scope.Start), length);
    }

    /// <summary>The same circuits, priced for one period on its own merits.</summary>
    public LivePlan PricedFor(Window period) => period == Costs.Scope ? this : With(priced.Within(period));

    public LivePlan LightGroup(string id, ImmutableArray<ImmutableArray<int>> bandNumbers) =>
        With(priced.EditBands(table => table.Light(id, bandNumbers)));

    public LivePlan DarkenGroup(string id) => With(priced.EditBands(table => table.Darken(id)));

    public LivePlan CloseGroup(string id) => With(priced.EditBands(table => table.Close(id)));

    /// <summary>Pays for the past that no band group can still change, and drops the groups that ended in it.</summary>
    public LivePlan ForgetOldGroups()
    {
        if (Held.Bands is not { Groups.IsEmpty: false } bands)
            return this;

        var settled = bands.Now - BookedGroup.GrowingTime;
        if (settled == Instant.MinValue)
            return this;
        return With(priced.PayForPortsBefore(settled).EditBands(table => table.WithoutEnded(settled)));
    }

    /// <summary>The same plan in a later version of the network.</summary>
    public LivePlan With(Network network) => new(priced.With(network), new RouteFinder(network, Options), Outages);

    public LivePlan With(Outages outages) => new(priced, routes, outages);

    /// <summary>The same circuits, with the past that they had before a restart.</summary>
    public LivePlan With(PlanMemory memory) => With(memory.Onto(priced));

    private LivePlan With(PricedOccupancy edited) => new(edited, routes, Outages);
}
