using System.Text;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine.Tests;

/// <summary>
/// Throws random commands at the engine, and holds it to its promises after each. <c>SLDSIM_SEEDS</c> asks for more rounds.
/// </summary>
public class PromiseTests
{
    private const int Steps = 120;

    private static readonly Dictionary<string, PlanningOptions> Modes = new()
    {
        ["channels"] = new(),
        ["full conversion"] = new() { Conversion = Conversion.Full },
        ["node-disjoint, first fit"] = new() { Disjoint = Disjointness.Node, Algorithm = "first-fit", Paths = 2 },
        ["congestion"] = new() { Objective = Objective.Congestion, Freeze = TimeSpan.Zero },
        ["blocked"] = new() { Objective = Objective.Blocked, Conversion = Conversion.Full, Algorithm = "shortest" },
        ["coarse switches"] = new() { BandSize = 2 },
        ["ports"] = new() { Objective = Objective.Ports },
        ["bands"] = new() { Objective = Objective.Ports, BandSize = 2 },
        ["bands, tabu"] = new()
        {
            Objective = Objective.Ports,
            BandSize = 3,
            Algorithm = "tabu",
            BandCost = new(5, 2, 0.5),
            Freeze = TimeSpan.Zero,
        },
    };

    public static TheoryData<string, int> Rounds =>
        [.. from mode in Modes.Keys from seed in Seeds.Chosen(usualCount: 6) select (mode, seed)];

    [Theory]
    [MemberData(nameof(Rounds))]
    public void The_promises_hold_whatever_is_asked(string mode, int seed)
    {
        var (bench, commands) = Prepare(mode, seed);
        var subscriber = new Subscriber();
        for (var step = 0; step < Steps; step++)
        {
            foreach (var decision in bench.Engine.Handle(bench.State, commands.Next(bench.State), bench.State.Now))
            {
                var before = bench.State;
                bench.Take(decision).ForEach(subscriber.Take);
                CheckDecision(before, decision, isIntact: seed % 4 == 0);
                subscriber.CheckAt(bench.State.Now, bench.State.Network);
            }
            CheckState(bench);
            subscriber.Bands.CheckAgainst(bench.State);
        }
        bench.RunOut().ForEach(subscriber.Take);

        subscriber.CheckAt(bench.State.Now, bench.State.Network);
        Assert.Empty(bench.State.Bookings);
        Assert.Empty(subscriber.Bands.Up);
        Assert.NotEqual(0, bench.State.Ledger.Accepted);
        if (bench.State.Network.AllSpans.DistinctBy(spanNumber => spanNumber.Span.Id).Count() == bench.State.Network.AllSpans.Length)
            Assert.Equal(subscriber.Peaks.Values.Sum(), bench.Events.OfType<CostMeasured>().Last().Cost.Working);
    }

    [Theory]
    [MemberData(nameof(Rounds))]
    public void No_event_depends_on_restarts_or_on_how_time_is_cut_up(string mode, int seed)
    {
        var ((steady, commands), (shaken, _)) = (Prepare(mode, seed), Prepare(mode, seed));
        var start = shaken.State;
        for (var step = 0; step < Steps; step++)
        {
            var command = commands.Next(steady.State);
            if (command is AdvanceClock advance && advance.To > shaken.State.Now && !shaken.State.HasSeen(command.MessageId!))
                shaken.Take(shaken.Engine.Advance(shaken.State, shaken.State.Now + (advance.To - shaken.State.Now) / 3));
            steady.Send(command);
            shaken.Send(command);
            if (step % 40 == 39)
            {
                shaken.State = shaken.Facts.Select(fact => FactJson.Read(FactJson.Write(fact)))
                    .Aggregate(start, (state, fact) => state.Apply(fact));
            }
            else if (step % 7 == 0)
            {
                shaken.State = SnapshotJson.Read(SnapshotJson.Write(shaken.State), shaken.Engine);
            }
        }

        Assert.Equal(Bench.Json(steady.Events), Bench.Json(shaken.Events));
        Assert.Equal(Encoding.UTF8.GetString(SnapshotJson.Write(steady.State)), Encoding.UTF8.GetString(SnapshotJson.Write(shaken.State)));
    }

    private static (Bench, RandomCommands) Prepare(string mode, int seed)
    {
        var (random, options) = (new Random(seed), Modes[mode] with { Effort = 0.05, Threads = 1 });
        var network = RandomCommands.Network(random, coarseSwitches: mode == "coarse switches", options.BandSize);
        return (new Bench(network, options), new RandomCommands(random, disturbs: seed % 4 != 0, duplex: seed % 3 != 1));
    }

    private static void CheckDecision(EngineState before, Decision decision, bool isIntact)
    {
        var (after, events) = (decision.State, decision.Events.ToList());
        if (events is [CommandRefused or DemandRejected])
        {
            Assert.Equal((before.Bookings, before.Conditions), (after.Bookings, after.Conditions));
            Assert.True(before.Occupancy == after.Occupancy
                || (before.Now < after.Now && before.Occupancy.Bands?.Groups == after.Occupancy.Bands?.Groups));
        }
        if (!isIntact)
            return;

        Assert.DoesNotContain(events, each => each is DemandInterrupted or DemandUnprotected);
        var movedForOthers = events.OfType<DemandRerouted>()
            .Select(each => each.Demand)
            .Except(events.OfType<DemandChanged>().Select(each => each.Demand));
        Assert.All(movedForOthers.Select(id => before.Bookings.GetValueOrDefault(id)?.Demand).OfType<Demand>(), moved =>
            Assert.True(
                !moved.Pinned && moved.Window.Start > after.Now + after.Options.Freeze, $"{moved.Id} is pinned or frozen, and was moved."));
    }

    private static void CheckState(Bench bench)
    {
        var state = bench.State;
        Booking[] bookings = [.. state.Bookings.Values.OrderBy(booking => booking.Number)];
        Circuit[] held =
            [.. bookings.Where(each => each.Circuit is not null).Select(each => each.Circuit! with { Demand = each.Rest(state.Now) })];
        var asHeld = held.Select(circuit => circuit.Backup is null
            ? circuit with { Demand = circuit.Demand with { Protection = Protection.None } }
            : circuit).ToArray();
        Assert.Empty(Audit.Faults(state.Network, asHeld, state.Options));
        Assert.Empty(BandAudit.Faults(state.Network, new Solution(asHeld, []), state.Options));
        Assert.All(bookings, booking => Assert.Equal(booking.Circuit is null, booking.InterruptedSince is not null));
        Assert.All(bookings.Where(each => each.Circuit is not null), booking =>
            Assert.Equal(booking.Demand.IsProtected && booking.Circuit!.Backup is null, booking.IsUnprotected));
        Assert.All(bookings.Where(each => each.Circuit is null), booking =>
            Assert.False(HasRoom(state, asHeld, booking.Rest(state.Now)), $"{booking.Id} is interrupted, and has room."));

        // What would happen next is asked of copies of the state.
        var probe = new Demand("probe", state.Network.Nodes[0].Id, state.Network.Nodes[2].Id, 2,
            new Window(state.Now, state.Now + TimeSpan.FromHours(2)))
        {
            Protection = Protection.None,
        };
        var submit = new SubmitDemand(probe.Id, probe.Source, probe.Destination)
        {
            Lightpaths = probe.Lightpaths,
            TearDown = probe.Window.End,
        };
        Assert.True(!HasRoom(state, asHeld, probe) || WhatIf(submit).OfType<DemandAccepted>().Any(), "A demand that has room is rejected.");

        var failures = state.Network.Spans.Select(span => new Fail(Part.Span, span.Id))
            .Concat(state.Network.Spans.SelectMany(span => span.Risks).Distinct().Select(risk => new Fail(Part.Risk, risk)));
        foreach (var interrupted in failures.SelectMany(WhatIf).OfType<DemandInterrupted>().Select(each => state.Bookings[each.Demand]))
            Assert.True(interrupted.Circuit?.Backup is null, $"{interrupted.Id} counts as protected, and one failure interrupts it.");

        IEnumerable<Event> WhatIf(Command command) =>
            bench.Engine.Handle(state, command, state.Now).SelectMany(decision => decision.Events);
    }

    /// <summary>Asks a fresh occupancy, so that nothing that the engine has let go stale can hide room.</summary>
    private static bool HasRoom(EngineState state, Circuit[] held, Demand demand)
    {
        var occupancy = held.Aggregate(Occupancy.Empty(state.Network, state.Options).At(state.Now), (sum, circuit) =>
            state.Bookings[circuit.Demand.Id].Lit is { } lit
                ? sum.Add(circuit).Light(circuit, lit.Hops.Select(hop => hop.Wavelengths))
                : sum.Add(circuit));

        // What band groups have been through, and the riders that have left them, cannot be told from the bookings.
        occupancy = occupancy.WithPorts(_ => state.Occupancy.Ports!);
        return occupancy.FitFirst(demand, new RouteFinder(state.Network, state.Options).OptionsFor(demand, state.Outages)) is not null;
    }
}
