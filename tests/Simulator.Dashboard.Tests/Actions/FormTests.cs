using System.Text.Json;
using Simulator.Contracts;
using Simulator.Daemon;
using Simulator.Engine;

namespace Simulator.Dashboard.Tests;

public class FormTests
{
    private static readonly BookingEngine Engine =
        new(Given.Network("A-B:10 B-C:10", wavelengths: 2), new PlanningOptions(), new EngineSettings());
    private static readonly EngineState State = Engine.Start(Given.Time("08:00"));

    [Theory]
    [InlineData("source", "")]
    [InlineData("source", "Z")]
    [InlineData("id", "")]
    [InlineData("setUp", "soon")]
    [InlineData("tearDown", "+0")]
    [InlineData("tearDown", "2030-01-07 07:00")]
    [InlineData("tearDown", "2099-01-01 00:00")]
    [InlineData("lightpaths", "two")]
    [InlineData("lightpaths", "1.5")]
    [InlineData("lightpaths", "3")]
    [InlineData("protection", "shared")]
    [InlineData("maxKm", "5")]
    [InlineData("avoid", "A-B, nowhere")]
    [InlineData("route", "A-B")]
    [InlineData("wavelengths", "red")]
    [InlineData("via", "nowhere")]
    [InlineData("diverseFrom", "nobody")]
    [InlineData("maxStretch", "0.5")]
    public void A_booking_is_refused_beside_the_field_at_fault(string field, string text)
    {
        var form = DemandForms.Book(State, speed: null);

        Assert.Equal(field, Blamed(form, ("source", "A"), ("destination", "C"), (field, text)));
    }

    [Theory]
    [InlineData("spans", "")]
    [InlineData("spans", "A-B, A-Z")]
    [InlineData("start", "31 Smarch")]
    [InlineData("end", "+1h")]
    public void Maintenance_is_refused_beside_the_field_at_fault(string field, string text) =>
        Assert.Equal(field, Blamed(NetworkForms.ScheduleMaintenance(State, "A-B"), (field, text)));

    [Theory]
    [InlineData("now", "08:00")]
    [InlineData("+1h 30m", "09:30")]
    [InlineData("2030-01-07 10:00", "10:00")]
    [InlineData("2030-01-07T10:00:00+01:00", "09:00")]
    public void A_time_is_in_utc_unless_it_says_otherwise(string text, string meant) =>
        Assert.Equal($"{Given.Time(meant)}", (string?)new Field("at", "At", FieldKind.Time, text).Value(State.Now));

    [Fact]
    public void Every_term_has_a_field_to_book_it_and_one_to_change_it()
    {
        var state = new BookingEngine(Flexible.Ring, new PlanningOptions(), new EngineSettings()).Start(State.Now);
        var booking = new Booking(Given.Demand("x", "A C", "09:00 10:00"), Number: 1);
        Form[] forms = [DemandForms.Book(state, speed: null), DemandForms.Change(state, booking)];

        Assert.All(forms, form =>
            Assert.Empty(DemandTerms.Table.Select(term => term.Name).Except(form.Shown.Select(field => field.Name))));
    }

    [Theory]
    [InlineData("""{"customer":"acme","site":"a b"}""", "customer=acme, site=a b")]
    [InlineData("""{"ticket":42}""", """{"ticket":42}""")]
    [InlineData("""{"to":"a, b"}""", """{"to":"a, b"}""")]
    public void Tags_are_shown_as_pairs_only_where_that_loses_nothing(string json, string shown) =>
        Assert.Equal(shown, TagText.Spell(JsonElement.Parse(json)));

    [Fact]
    public void A_sliding_demand_whose_duration_is_emptied_takes_all_its_window()
    {
        var demand = Given.Demand("x", "A B", "10:00 11:00");
        var booking = new Booking(demand, Number: 1) { Leeway = Given.Window("09:00 15:00") };

        var change = Assert.IsType<ChangeDemand>(FilledIn(DemandForms.Change(State, booking), ("duration", "")));

        Assert.Equal((Given.Time("09:00"), Given.Time("15:00")), (change.SetUp, change.TearDown));
        Assert.Null(change.Duration);
    }

    [Fact]
    public void A_change_clears_the_terms_that_were_emptied_and_names_no_other()
    {
        var plain = Given.Demand("x", "A C", "08:00 10:00");
        var booking = new Booking(plain with { Via = ["B"], MaxKm = 50, Pinned = true, Revert = true }, Number: 1);

        var change = FilledIn(DemandForms.Change(State, booking), ("via", ""), ("maxKm", ""), ("pinned", ""));

        Assert.True(change is ChangeDemand { Via: [], MaxKm: double.PositiveInfinity, Pinned: false, Revert: null });
    }

    [Fact]
    public void A_move_names_its_spans_in_order_and_takes_a_range_of_wavelengths()
    {
        var booking = new Booking(Given.Demand("x", "C A", "09:00 10:00"), Number: 1);

        var move = FilledIn(DemandForms.Reroute(State.Network, booking), ("route", "B-C, A-B"), ("wavelengths", "0-1"));

        Assert.True(move is RerouteDemand { Id: "x", Route: ["B-C", "A-B"], Wavelengths: [0, 1] });
    }

    [Fact]
    public void The_preview_warns_of_every_maintenance_that_is_scheduled_or_changed()
    {
        var booking = new SubmitDemand("lit", "A", "B") { TearDown = Given.Time("20:00") };
        var state = Engine.Handle(State, booking, State.Now).Last().State;
        Event[] answer =
        [
            new MaintenanceScheduled("m", ["B-C"], Given.Time("10:00"), Given.Time("11:00")) { Interrupts = ["x"] },
            new MaintenanceChanged("n", ["A-B"], Given.Time("12:00"), Given.Time("13:00")) { Interrupts = ["y"] },
        ];

        var sending = new Sending([], Caller.Unnamed, state, state.Now);
        var lines = Consequences.Of(sending, answer, new Answer()).ConvertAll(line => line.Sentence(2));

        Assert.Contains("Will go dark when it starts (2): x and y", lines);
        Assert.Contains("Will be moved then (1): lit", lines);
    }

    private static Command FilledIn(Form form, params (string Field, string Text)[] typed)
    {
        foreach (var (name, text) in typed)
            form[name].Text = text;
        return form.Commands(State.Now).Single();
    }

    private static string? Blamed(Form form, params (string Field, string Text)[] typed)
    {
        try
        {
            var decisions = Engine.Handle(State, FilledIn(form, typed), State.Now);
            return form.Blame(form.RefusalIn([.. decisions.SelectMany(decision => decision.Events)])!)?.Name;
        }
        catch (FieldException unreadable)
        {
            return unreadable.Field?.Name;
        }
    }
}
