using System.Numerics;
using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// How much would fit between two nodes, with nothing moved. Each figure is found by trying demands as admission would,
/// so it holds for every kind of spectrum. Sizes are counted in steps: a lightpath, or with modes a rate.
/// </summary>
internal sealed class FreeRoom
{
    private const int MostChanges = 10_000;
    private const double MbpsInGbps = 1000;
    private static readonly TimeSpan UsualLength = TimeSpan.FromDays(7);

    private readonly EngineState state;
    private readonly Demand asked;
    private readonly Instant now;
    private readonly CancellationToken stop;
    private readonly Vacancy vacancy;

    /// <summary>With modes, the largest rate that each of theirs is a multiple of.</summary>
    private readonly double? gbpsInStep;

    private FreeRoom(EngineState state, Demand asked, Instant now, CancellationToken stop)
    {
        this.state = state;
        this.asked = asked;
        this.now = now;
        this.stop = stop;
        vacancy = new Vacancy(state.Plan, demand => state.OptionsFor(demand));
        gbpsInStep = state.Network.HasModes ? CommonRate(state.Network.Modes) : null;
    }

    /// <exception cref="QueryException">No demand could ask for it, or the stretches would be too many.</exception>
    public static AvailabilityView Of(EngineState state, AvailabilityQuery query, Instant now, CancellationToken stop)
    {
        RefuseUnknown("source", query.Source, state.Network);
        RefuseUnknown("destination", query.Destination, state.Network);
        var window = WindowOf(query, now);

        // No id is empty, so no booking names this one in diverseFrom.
        var demand = new Demand(Id: "", query.Source, query.Destination, Lightpaths: 1, window)
        {
            Protection = query.Protection,
            Duplex = query.Duplex,
        };

        // Each trial adds its own time to set up.
        var room = new FreeRoom(state, state.Options.Apply(demand) with { Window = window }, now, stop);
        if (Planner.Refuse(state.Network, room.Trial(window, steps: 1), state.Options) is { } refusal)
            throw new QueryException(refusal.Message);

        var whole = room.Stretch(window, room.MostSteps(window));
        var stretches = room.Stretches();
        return new(query.Source, query.Destination, whole.From, whole.To, whole.Lightpaths, whole.Gbps, stretches);
    }

    private static void RefuseUnknown(string name, string node, Network network)
    {
        if (DemandRules.UnknownNode(network, node) is { } refusal)
            throw new QueryException($"{name}: {refusal.Message}");
    }

    private static Window WindowOf(AvailabilityQuery query, Instant now)
    {
        var horizon = Timing.Horizon(now);
        var from = Instant.Max(query.From ?? now, now);
        if (from >= horizon)
            throw new QueryException($"from may be at most {Limits.YearsAhead} years ahead.");
        if (query.To > horizon)
            throw new QueryException($"to may be at most {Limits.YearsAhead} years ahead.");

        var to = query.To ?? Instant.Min(from + UsualLength, horizon);
        if (to <= from)
            throw new QueryException($"to must be after from, and after now, which is {now}.");
        return new Window(from, to);
    }

    private static double CommonRate(IEnumerable<Mode> modes)
    {
        var rates = modes.Select(mode => new BigInteger(mode.Gbps * MbpsInGbps));
        var mbps = rates.Aggregate(BigInteger.GreatestCommonDivisor);
        return Math.Max(1, (double)mbps) / MbpsInGbps;
    }

    /// <summary>Neighbours with the same room are one stretch only if that much fits through both.</summary>
    private List<StretchOfRoom> Stretches()
    {
        var stretches = new List<(Window Window, long Steps)>();
        foreach (var window in Between(Changes()))
        {
            var steps = MostSteps(window);
            if (stretches is [.., var last] && last.Steps == steps && Fits(last.Window.Spanning(window), steps))
                stretches[^1] = (last.Window.Spanning(window), steps);
            else
                stretches.Add((window, steps));
        }

        return stretches.ConvertAll(stretch => Stretch(stretch.Window, stretch.Steps));
    }

    /// <summary>
    /// The windows of all that may be in the way: outages, claims, and the bookings on its candidates' spans.
    /// </summary>
    private IEnumerable<Window> Changes()
    {
        var held = Trial(asked.Window, steps: 1).Window;
        Window[] outages = [.. state.Plan.Outages.Overlapping(held).Select(outage => outage.Window)];
        var spans =
            from era in Between(outages)
            from option in state.OptionsFor(Trial(era, steps: 1))
            from route in option.Routes
            from link in route.Links
            select link.SpanNumber;
        var circuits = spans.Distinct().SelectMany(span => state.Plan.Crossing(span, held));
        var claims = state.AwaitingRestoration.All.Select(id => state.Bookings[id].Claim?.Circuit).OfType<Circuit>();
        return circuits.Concat(claims).Select(circuit => circuit.Demand.Window).Concat(outages);
    }

    /// <summary>What was asked, cut where an obstacle starts, and a time to set up after it ends.</summary>
    private List<Window> Between(IEnumerable<Window> obstacles)
    {
        var whole = asked.Window;
        var cuts = new SortedSet<Instant> { whole.Start, whole.End };
        foreach (var obstacle in obstacles)
        {
            if (whole.Contains(obstacle.Start))
                cuts.Add(obstacle.Start);
            if (obstacle.End < whole.End && whole.Contains(obstacle.End + state.Options.SetupTime))
                cuts.Add(obstacle.End + state.Options.SetupTime);
            if (cuts.Count > MostChanges)
            {
                var most = Words.Count(MostChanges, "change");
                throw new QueryException($"from and to are over {most} apart. Ask for less.");
            }
        }

        return [.. cuts.Zip(cuts.Skip(1), (start, end) => new Window(start, end))];
    }

    /// <summary>Doubles a size until it does not fit, and then halves the gap.</summary>
    private long MostSteps(Window window)
    {
        var fitting = 0L;
        var tooMany = 1L;
        while (Fits(window, tooMany))
        {
            fitting = tooMany;
            tooMany *= 2;
        }

        while (tooMany - fitting > 1)
        {
            var middle = (fitting + tooMany) / 2;
            if (Fits(window, middle))
                fitting = middle;
            else
                tooMany = middle;
        }

        return fitting;
    }

    private bool Fits(Window window, long steps)
    {
        stop.ThrowIfCancellationRequested();
        if (steps == 0)
            return true;
        var demand = Trial(window, steps);
        return Planner.Refuse(state.Network, demand, state.Options) is null
            && vacancy.Earliest(demand, demand.Window.End, mostTries: 1) is not null;
    }

    private Demand Trial(Window window, long steps)
    {
        var sized = gbpsInStep is null
            ? asked with { Lightpaths = (int)steps }
            : asked with { Gbps = steps * gbpsInStep };
        return state.Network.Sized(sized).Serving(window, state.Options.SetupTime, now);
    }

    private StretchOfRoom Stretch(Window window, long steps)
    {
        if (gbpsInStep is not { } step)
            return new StretchOfRoom(window.Start, window.End, (int)steps, Gbps: null);
        var gbps = Math.Round(steps * step * MbpsInGbps) / MbpsInGbps;
        return new StretchOfRoom(window.Start, window.End, (int)(gbps / state.Network.Optics.LightpathGbps), gbps);
    }
}
