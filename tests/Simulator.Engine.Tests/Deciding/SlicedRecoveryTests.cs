using static Simulator.Engine.Tests.EventText;

namespace Simulator.Engine.Tests;

/// <summary>A recovery of many unlit bookings takes several decisions, between which time may pass.</summary>
public class SlicedRecoveryTests
{
    private const int Slice = 2;

    private static readonly Fail Cut = new(Part.Span, "A-B") { MessageId = "cut" };

    [Fact]
    public void No_decision_moves_more_than_a_slice_and_all_answer_the_command()
    {
        var engine = Booked(wavelengths: 7, count: 7);

        var decisions = engine.Decide(Cut).ToList();

        Assert.Equal([0, 2, 2, 2, 1], decisions.Select(decision => decision.Events.OfType<DemandRerouted>().Count()));
        Assert.All(engine.Take(decisions), each => Assert.Equal("cut", each.Command));
        Assert.All(engine.State.Bookings.Keys, id => Assert.Equal("A-C C-B", engine.RouteOf(id)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_restart_between_slices_changes_no_event(bool fromSnapshot)
    {
        var steady = Booked(wavelengths: 7, count: 7);
        var shaken = Booked(wavelengths: 7, count: 7);
        steady.Send(Cut);

        shaken.Take(shaken.Decide(Cut).Take(2));
        if (fromSnapshot)
            shaken.RestartFromSnapshot();
        else
            shaken.RestartFromJournal();
        shaken.AdvanceTo(shaken.State.Now);

        Assert.Equal(InShort(steady.Events), InShort(shaken.Events));
    }

    [Fact]
    public void Bookings_that_are_lit_or_over_by_their_slice_are_left_alone()
    {
        var engine = Booked(wavelengths: 7, count: 7);
        engine.Take(engine.Decide(Cut).Take(2));

        engine.Take(engine.Engine.KeepTime(engine.State, Given.Time("09:03")));
        engine.AdvanceTo("09:03");

        Assert.Equal(7, engine.Events.OfType<DemandRerouted>().Count());
        Assert.Empty(engine.Events.OfType<DemandInterrupted>());
    }

    [Fact]
    public void Once_one_finds_no_room_the_rest_are_seen_to_together()
    {
        var engine = Booked(wavelengths: 7, count: 7);
        engine.Send(ManualEngine.Submit("other", "A C", "08:00 10:00", lightpaths: 4) with { Route = ["A-C"] });

        var decisions = engine.Decide(Cut).ToList();

        Assert.Equal([0, 2, 5], decisions.Select(decision => decision.Events.OfType<DemandEvent>().Count()));
        Assert.Equal(
            ["b3", "b4", "b5", "b6"],
            engine.Take(decisions).OfType<DemandInterrupted>().Select(each => each.Demand));
    }

    [Fact]
    public void A_repair_that_is_overdue_lights_what_is_due_before_it_moves_the_later_bookings()
    {
        var engine = new ManualEngine("A-B A-C C-B", 8, settings: new EngineSettings { RecoverySlice = Slice });
        engine.Send(Cut with { Until = Given.Time("07:00") });
        engine.Book("due", "A B", "07:00 09:00");
        foreach (var number in Enumerable.Range(0, 5))
            engine.Book($"later{number}", "A B", "08:00 09:00");
        Assert.Equal("A-B", engine.RouteOf("later4"));

        var decisions = engine.Engine.Advance(engine.State, Given.Time("07:00")).ToList();

        var events = InShort(engine.Take(decisions));
        Assert.Equal(["demand.rerouted due", "circuit.up due schedule", "demand.rerouted later0"], events.Take(3));
        Assert.All(decisions, decision => Assert.InRange(decision.Events.OfType<DemandRerouted>().Count(), 0, Slice));
        Assert.All(engine.State.Bookings.Keys, id => Assert.Equal("A-C C-B", engine.RouteOf(id)));
    }

    [Fact]
    public void A_repair_that_falls_overdue_during_its_own_recovery_is_sliced_too()
    {
        var engine = Booked(wavelengths: 7, count: 7);
        var cut = Cut with { Until = Given.Time("06:01"), SentBy = new Sender("olga", IsCustomer: false) };
        engine.Take(engine.Decide(cut).Take(2));

        var overdue = engine.Take(engine.Engine.KeepTime(engine.State, Given.Time("06:01")));
        var rest = engine.Engine.Advance(engine.State, Given.Time("06:01")).ToList();

        Assert.Empty(overdue.OfType<DemandRerouted>());
        Assert.Equal([2, 2, 2, 1], rest.Select(decision => decision.Events.OfType<DemandRerouted>().Count()));
        Assert.All(engine.Take(rest), each => Assert.Equal(("cut", "olga"), (each.Command, each.By)));
    }

    /// <summary>Bookings of an hour on A-B, which start a minute apart from 08:00.</summary>
    private static ManualEngine Booked(int wavelengths, int count)
    {
        var settings = new EngineSettings { RecoverySlice = Slice };
        var engine = new ManualEngine("A-B A-C C-B", wavelengths, settings: settings);
        foreach (var number in Enumerable.Range(0, count))
            engine.Book($"b{number}", "A B", $"08:0{number} 09:0{number}");
        return engine;
    }
}
