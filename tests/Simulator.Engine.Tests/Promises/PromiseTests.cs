using System.Text;

namespace Simulator.Engine.Tests;

/// <summary>
/// Throws random commands at the engine, in every <see cref="Configuration"/>. <see cref="Seeds"/> says how to run
/// more.
/// </summary>
/// <remarks>
/// A new command or term is drawn in <see cref="CommandGen"/>. What its events tell goes into
/// <see cref="StreamState"/>, and what it means for room into <see cref="NaiveRoutes"/>, <see cref="NaiveClaims"/> or a
/// <see cref="NaiveSpectrum"/>. A new promise is a <see cref="Promise"/>, listed in <see cref="CheckedRun"/>.
/// </remarks>
public class PromiseTests
{
    private const int UsualSeeds = 12;
    private const int UsualSeedsWithModes = 3;
    private const int FewSeeds = 3;
    private const int CommandsPerFailure = 2;
    private const int CommandsPerSnapshot = 7;
    private const int CommandsPerJournalReplay = 40;
    private const int EventsPerOvertaking = 20;

    public static TheoryData<string, int> Rounds =>
    [
        .. from configuration in Configuration.All
           from seed in Seeds.Chosen(configuration.HasModes ? UsualSeedsWithModes : UsualSeeds)
           select (configuration.Name, seed),
    ];

    public static TheoryData<string, int> FewRounds => Configuration.EachWith(FewSeeds);

    [Theory]
    [MemberData(nameof(Rounds))]
    public void The_promises_hold_whatever_is_asked(string configuration, int seed) =>
        new Property(CheckedRun.Play).Check(Configuration.Named(configuration), seed);

    [Theory]
    [MemberData(nameof(Rounds))]
    public void No_event_depends_on_restarts_or_on_how_time_is_cut_up(string configuration, int seed) =>
        new Property(PlaySteadyAndShaken).Check(Configuration.Named(configuration), seed);

    /// <summary>
    /// The oracle knows neither a set-up time nor failed channels, so these are held only to what a controller can see.
    /// </summary>
    [Theory]
    [MemberData(nameof(Rounds))]
    public void A_controller_that_needs_time_and_fails_circuits_can_carry_out_every_event(
        string configuration,
        int seed) =>
        new Property(PlayWithAController).Check(Configuration.Named(configuration), seed);

    /// <summary>
    /// The oracle takes a command to be judged at its instant, so these too are held to what a controller can see.
    /// </summary>
    [Theory]
    [MemberData(nameof(FewRounds))]
    public void Every_event_can_be_carried_out_when_time_overtakes_commands(string configuration, int seed) =>
        new Property(PlayOvertaken).Check(Configuration.Named(configuration), seed);

    [Fact]
    public void The_usual_seeds_cause_every_type_of_event()
    {
        // Only a controller knows the id of a circuit.
        var unseen = EventJson.Types.Keys.Except(["circuit.failed"]).ToHashSet();
        var scenarios =
            from seed in Enumerable.Range(1, UsualSeeds)
            from configuration in Configuration.All
            select Property.Draw(configuration, seed);

        foreach (var scenario in scenarios)
        {
            var events = new ManualEngine(scenario.Network, scenario.Options).Send([.. scenario.Commands]);
            unseen.ExceptWith(events.Select(each => each.Type));
            if (unseen.Count == 0)
                break;
        }

        Assert.Empty(unseen);
    }

    [Fact]
    public void The_usual_seeds_with_modes_regenerate_and_light_several_carriers()
    {
        var lit =
            from seed in Enumerable.Range(1, UsualSeedsWithModes)
            from configuration in Configuration.All.Where(each => each.HasModes)
            let scenario = Property.Draw(configuration, seed)
            let events = new ManualEngine(scenario.Network, scenario.Options).Send([.. scenario.Commands])
            from up in events.OfType<CircuitUp>()
            select up.Segments!.Value;

        Assert.Contains(lit, segments => segments is [var first, var second, ..]
            && first.Mode != second.Mode
            && segments.Any(segment => segment.Carriers.Length > 1));
    }

    private static void PlaySteadyAndShaken(Scenario scenario)
    {
        var steady = new ManualEngine(scenario.Network, scenario.Options);
        var shaken = new ManualEngine(scenario.Network, scenario.Options);
        foreach (var (index, command) in scenario.Commands.Index())
        {
            steady.Send(command);

            AdvancePartOfTheWay(shaken, command);
            shaken.Send(command);
            if ((index + 1) % CommandsPerJournalReplay == 0)
                shaken.RestartFromJournal();
            else if (index % CommandsPerSnapshot == 0)
                shaken.RestartFromSnapshot();
        }

        Assert.Equal(EventText.Json(steady.Events), EventText.Json(shaken.Events));
        Assert.Equal(Snapshot(steady), Snapshot(shaken));
    }

    private static void PlayWithAController(Scenario scenario)
    {
        var engine = new ManualEngine(scenario.Network, scenario.Options with { SetupTime = TimeSpan.FromMinutes(20) });
        var audit = new StreamAudit(scenario.Network);
        foreach (var (index, command) in scenario.Commands.Index())
        {
            var events = engine.Send(command);
            if (index % CommandsPerFailure == 0 && events.OfType<CircuitUp>().LastOrDefault() is { } up)
                events.AddRange(engine.Send(new FailCircuit(up.Circuit)));
            if (index % CommandsPerSnapshot == 0)
                engine.RestartFromSnapshot();
            events.ForEach(audit.Take);
        }

        engine.RunOut().ForEach(audit.Take);
        audit.CheckEnd();
        CheckFailedChannelsAreShunned(scenario, engine.Events);
    }

    /// <summary>Time passes ahead of every decision that goes on with a command, and of some that begin one.</summary>
    private static void PlayOvertaken(Scenario scenario)
    {
        var engine = new ManualEngine(scenario.Network, scenario.Options);
        var paced = engine.Engine.PacedBy(Overtake);
        foreach (var command in scenario.Commands)
            engine.Take(paced.Handle(engine.State, command, engine.State.Now));
        engine.Take(paced.RunOut(engine.State));

        var audit = new StreamAudit(scenario.Network);
        engine.Events.ForEach(audit.Take);
        audit.CheckEnd();

        Decision Overtake(EngineState state, Func<EngineState, Decision> decide)
        {
            // The audit of band groups cannot follow a booking that still names a span that is gone.
            var disturbed = state.PausedRecovery?.Disturbance.SpanNumbers ?? [];
            var isBeyondTheAudit = state.Plan.Bands is not null
                && disturbed.Any(span => state.Network.AllSpans[span].IsRemoved);
            if (!isBeyondTheAudit && (state.HasUnfinishedCommand || state.Seq % EventsPerOvertaking == 0))
                engine.Take(engine.Engine.KeepTime(state, state.Now + TimeSpan.FromMinutes(30)));
            return decide(engine.State);
        }
    }

    /// <summary>Only <c>demand.reroute</c> lets a booking come up again on a channel on which it has failed.</summary>
    private static void CheckFailedChannelsAreShunned(Scenario scenario, List<Event> events)
    {
        var reroutes = scenario.Commands.SelectMany(CommandBatch.PartsOf).OfType<RerouteDemand>();
        var rerouted = reroutes.Select(each => each.Id).ToHashSet();
        var removed = events.OfType<SpanRemoved>().Select(each => each.Span).ToHashSet();
        var circuits = events.OfType<CircuitUp>().Where(up => !rerouted.Contains(up.Demand)).ToList();
        var pairs =
            from failure in events.OfType<CircuitFailed>()
            join failed in circuits on failure.Circuit equals failed.Circuit
            join later in circuits on failure.Demand equals later.Demand
            where later.Seq > failure.Seq
            select (failed, later);
        foreach (var (failed, later) in pairs)
            Assert.Empty(ChannelsOf(failed).Intersect(ChannelsOf(later)));

        // A span that comes back under its id is another.
        IEnumerable<(string Span, string From, int Channel)> ChannelsOf(CircuitUp up) =>
            from hop in up.Hops
            where !removed.Contains(hop.Span)
            from channel in hop.Wavelengths
            select (hop.Span, hop.From, channel);
    }

    private static void AdvancePartOfTheWay(ManualEngine engine, Command command)
    {
        var now = engine.State.Now;
        if (command is AdvanceClock advance && advance.To > now && !engine.State.HasSeen(advance.MessageId!))
            engine.AdvanceTo(now + (advance.To - now) / 3);
    }

    private static string Snapshot(ManualEngine engine) => Encoding.UTF8.GetString(SnapshotJson.Write(engine.State));
}
