using static Simulator.Engine.Tests.ManualEngine;

namespace Simulator.Engine.Tests;

/// <summary>Periods of two hours start on the even hours.</summary>
public class PeriodTests
{
    private const int UsualSeeds = 2;

    private static readonly PlanningOptions TwoHourly = new() { CostPeriod = TimeSpan.FromHours(2), Threads = 1 };

    public static TheoryData<string, int> Rounds => Configuration.EachWith(UsualSeeds);

    [Theory]
    [InlineData(Objective.Channels, null, 3, 1)]
    [InlineData(Objective.Congestion, null, 3, 1)]
    [InlineData(Objective.Wavelengths, null, 3, 1)]
    [InlineData(Objective.Ports, null, 12, 4)]
    public void A_quiet_period_after_a_busy_one_costs_only_what_it_needs(
        Objective objective,
        int? bandSize,
        int busy,
        int quiet)
    {
        var engine = new ManualEngine("A-B", 8, TwoHourly with { Objective = objective, BandSize = bandSize });
        engine.Send(Submit("busy", "A B", "08:00 10:00", lightpaths: 3), Submit("quiet", "A B", "10:00 11:00"));

        var periods = engine.RunOut().OfType<PeriodMeasured>().ToList();

        Assert.Equal([busy, quiet], periods.Select(period => period.Cost.Of(objective)));
        Assert.Equal([busy, quiet], periods.Select(period => period.Baseline));
        Assert.Equal([Given.Time("10:00"), Given.Time("12:00")], periods.Select(period => period.Time));
    }

    [Fact]
    public void With_bands_each_period_costs_what_it_would_alone()
    {
        var options = TwoHourly with { Objective = Objective.Ports, BandSize = 2 };
        SubmitDemand[] demands = [Submit("busy", "A C", "08:00 10:00", 6), Submit("quiet", "A C", "10:30 11:00")];

        Assert.Equal([.. CostsOf(demands[0]), .. CostsOf(demands[1])], CostsOf(demands));

        (double?, double)[] CostsOf(params SubmitDemand[] submitted)
        {
            var engine = new ManualEngine("A-B B-C", 8, options);
            engine.Send(submitted);
            return [.. engine.RunOut().OfType<PeriodMeasured>().Select(period => (period.Cost.Ports, period.Baseline))];
        }
    }

    [Fact]
    public void Weeks_start_on_Monday_and_one_in_which_nothing_is_lit_has_no_event()
    {
        var engine = new ManualEngine("A-B", 8, TwoHourly with { CostPeriod = TimeSpan.FromDays(7) });
        engine.Send(Submit("x", "A B", "08:00 09:00"), Submit("y", "A B", "2030-01-23T08:00:00Z 2030-01-23T09:00:00Z"));

        var starts = engine.RunOut().OfType<PeriodMeasured>().Select(period => period.Start.ToString());

        Assert.Equal(["2030-01-07T00:00:00Z", "2030-01-21T00:00:00Z"], starts);
    }

    [Fact]
    public void A_circuit_counts_in_each_period_that_it_is_lit_in_with_its_hours_there()
    {
        var engine = new ManualEngine("A-B", 2, TwoHourly);
        engine.Book("long", "A B", "07:00 12:30", lightpaths: 2);
        engine.Book("refused", "A B", "07:00 08:00");
        engine.Send(
            new Fail(Part.Span, "A-B") { At = Given.Time("09:30") },
            new Repair(Part.Span, "A-B") { At = Given.Time("10:15") });

        var periods = engine.RunOut().OfType<PeriodMeasured>().ToList();

        Assert.Equal([2, 2, 2, 2], periods.Select(period => period.Cost.Working));
        Assert.Equal([2, 3, 3.5, 1], periods.Select(period => period.LightpathHours));
        Assert.Equal([0, 1, 0.5, 0], periods.Select(period => period.LightpathHoursLost));
        Assert.Equal(
            [(1, 1, 1), (0, 0, 0)],
            periods.Take(2).Select(each => (each.Accepted, each.Rejected, each.Cost.Blocked!.Value)));
    }

    [Fact]
    public void The_running_cost_covers_the_period_and_the_bookings()
    {
        var engine = new ManualEngine("A-B", 8, TwoHourly);
        engine.Send(
            Submit("past", "A B", "08:00 09:00", lightpaths: 5),
            Submit("ahead", "A B", "13:00 14:00", lightpaths: 2));

        engine.AdvanceTo("09:30");
        Assert.Equal(5, engine.Figures.Cost.Channels);

        engine.AdvanceTo("10:00");
        Assert.Equal((2, 2), (engine.Figures.Cost.Channels, engine.Figures.Baseline));
    }

    [Fact]
    public void The_next_period_is_planned_without_the_channels_that_this_one_has_paid_for()
    {
        var engine = new ManualEngine("A-B A-C:2 C-B:2", 8, TwoHourly);
        engine.Book("paid", "A B", "06:00 08:00", lightpaths: 4);
        engine.Send(Submit("x", "A B", "08:00 09:00"), Submit("y", "A B", "09:00 10:00") with { Avoid = ["A-B"] });

        var periods = engine.RunOut().OfType<PeriodMeasured>();

        Assert.Equal([4, 2], periods.Select(period => period.Cost.Channels));
    }

    [Fact]
    public void A_journal_that_began_without_periods_gives_the_running_one_its_own_figures()
    {
        var before = new ManualEngine("A-B", 8);
        var decisions = new List<Decision>();
        Command[] commands =
        [
            Submit("busy", "A B", "07:00 09:00", 5),
            Submit("x", "A B", "09:30 10:30"),
            new AdvanceClock(Given.Time("11:00")),
        ];
        foreach (var command in commands)
        {
            decisions.AddRange(before.Decide(command));
            before.Send(command);
        }

        var after = new ManualEngine("A-B", 8, TwoHourly);
        var facts = decisions.SelectMany(decision => decision.Facts);
        var state = facts.Aggregate(after.State, (folded, fact) => folded.Apply(fact));
        var period = after.Take(after.Engine.RunOut(state)).OfType<PeriodMeasured>().Single();

        Assert.Equal(
            (Given.Time("10:00"), 1, 1, 0.5),
            (period.Start, period.Cost.Channels, period.Baseline, period.LightpathHours));
        Assert.Throws<NotSupportedException>(() => SnapshotJson.Read(SnapshotJson.Write(before.State), after.Engine));
    }

    [Theory]
    [MemberData(nameof(Rounds))]
    public void Each_period_states_what_was_lit_in_it_whatever_is_asked_and_however_often_it_restarts(
        string configuration,
        int seed) =>
        new Property(PlayInPeriods).Check(Configuration.Named(configuration), seed);

    private static void PlayInPeriods(Scenario scenario)
    {
        var options = scenario.Options with { CostPeriod = TimeSpan.FromMinutes(100) };
        var steady = new ManualEngine(scenario.Network, options);
        var shaken = new ManualEngine(scenario.Network, options);
        var audit = new StreamAudit(scenario.Network);
        foreach (var (index, command) in scenario.Commands.Index())
        {
            steady.Send(command);
            shaken.Send(command);
            if (index % 5 == 0)
                shaken.RestartFromSnapshot();
        }

        steady.RunOut();
        shaken.RunOut();
        steady.Events.ForEach(audit.Take);
        audit.CheckEnd();

        Assert.Equal(EventText.Json(steady.Events), EventText.Json(shaken.Events));
        var periods = steady.Events.OfType<PeriodMeasured>().ToList();
        Assert.Equal(steady.State.Ledger.LightpathHours, periods.Sum(period => period.LightpathHours), tolerance: 1e-3);

        // Claims count too, and so does a circuit that went down in the instant in which it came up.
        var isExact = !steady.Events.Any(each => each
            is DemandInterrupted or DemandRerouted { Until: not null } or SpanAdded or BookingEvent { Revert: true });
        foreach (var period in periods)
        {
            var least = WorkingLit(steady.Events, period, countsInstants: false);
            Assert.InRange(
                period.Cost.Working!.Value,
                least,
                isExact ? WorkingLit(steady.Events, period, countsInstants: true) : int.MaxValue);
        }
    }

    /// <summary>The sum of the fibres' peaks, from the circuits' events alone.</summary>
    private static int WorkingLit(List<Event> events, PeriodMeasured period, bool countsInstants)
    {
        var loads =
            from up in events.OfType<CircuitUp>()
            join down in events.OfType<CircuitDown>() on up.Circuit equals down.Circuit
            let start = Instant.Max(up.Time, period.Start)
            let end = Instant.Min(countsInstants ? down.Time + TimeSpan.FromMilliseconds(1) : down.Time, period.End)
            where start < end
            from hop in up.Hops
            from tail in up.Duplex ? new[] { hop.From, hop.To } : [hop.From]
            group (new Window(start, end), hop.Wavelengths.Length) by (hop.Span, tail);
        return loads.Sum(Peak.Of);
    }
}
