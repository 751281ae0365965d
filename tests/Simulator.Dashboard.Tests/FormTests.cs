using Simulator.Contracts;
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
        var form = Forms.Book(State, speed: null);

        Assert.Equal(field, Blamed(form, ("source", "A"), ("destination", "C"), (field, text)));
    }

    [Theory]
    [InlineData("spans", "")]
    [InlineData("spans", "A-B, A-Z")]
    [InlineData("start", "31 Smarch")]
    [InlineData("end", "+1h")]
    public void Maintenance_is_refused_beside_the_field_at_fault(string field, string text) =>
        Assert.Equal(field, Blamed(Forms.Maintain(State, "A-B"), (field, text)));

    [Theory]
    [InlineData("now", "08:00")]
    [InlineData("+1h 30m", "09:30")]
    [InlineData("2030-01-07 10:00", "10:00")]
    [InlineData("2030-01-07T10:00:00+01:00", "09:00")]
    public void A_time_is_in_utc_unless_it_says_otherwise(string text, string meant) =>
        Assert.Equal($"{Given.Time(meant)}", (string?)new Field("at", "At", FieldKind.Time, text).Value(State.Now));

    [Fact]
    public void A_change_leaves_alone_the_times_that_were_not_edited()
    {
        var demand = Given.Demand("x", "A B", "2030-01-07T08:00:30Z 10:00");

        var change = Assert.IsType<ChangeDemand>(Assert.Single(Forms.Change(State.Network, demand).Commands(State.Now)));

        Assert.Equal((null, null), (change.SetUp, change.TearDown));
    }

    [Fact]
    public void A_change_clears_the_terms_that_were_emptied_and_names_no_other()
    {
        var demand = Given.Demand("x", "A C", "08:00 10:00") with { Via = ["B"], MaxKm = 50, Pinned = true, Revert = true };

        var change = FilledIn(Forms.Change(State.Network, demand), ("via", ""), ("maxKm", ""), ("pinned", ""));

        Assert.True(change is ChangeDemand { Via: [], MaxKm: double.PositiveInfinity, Pinned: false, Revert: null });
    }

    [Fact]
    public void A_move_names_its_spans_in_order_and_takes_a_range_of_wavelengths()
    {
        var move = FilledIn(Forms.Reroute(State.Network, "x"), ("route", "B-C, A-B"), ("wavelengths", "0-1"));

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

        var lines = Consequences.Of(answer, repeats: 0, state).ConvertAll(line => line.Text);

        Assert.Contains("Will go dark when it starts (2): x and y", lines);
        Assert.Contains("Will be moved then (1): lit", lines);
    }

    private static Command FilledIn(Form form, params (string Field, string Text)[] typed)
    {
        foreach (var (name, text) in typed)
            form.Fields.Single(field => field.Name == name).Text = text;
        return form.Commands(State.Now).Single();
    }

    private static string? Blamed(Form form, params (string Field, string Text)[] typed)
    {
        var command = FilledIn(form, typed);
        var answer = Engine.Handle(State, command, State.Now).SelectMany(decision => decision.Events);
        return form.Blame(form.RefusalIn(answer)!)?.Name;
    }
}
