using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Dashboard.Tests;

public class FlexibleFormTests
{
    private static readonly BookingEngine Engine = new(Flexible.Ring, new PlanningOptions(), new EngineSettings());
    private static readonly EngineState Empty = Engine.Start(Given.Time("08:00"));

    [Theory]
    [InlineData("gbps", "0")]
    [InlineData("gbps", "20000")]
    [InlineData("mode", "0.4T")]
    [InlineData("maxKm", "900")]
    public void A_booking_is_refused_beside_the_field_at_fault(string field, string text)
    {
        var form = DemandForms.Book(Empty, speed: null);

        var answer = Send(Empty, form, ("source", "A"), ("destination", "C"), (field, text)).Events;

        Assert.Equal(field, form.Blame(form.RefusalIn(answer)!)?.Name);
    }

    [Fact]
    public void A_change_gives_a_rate_and_no_lightpaths_and_can_free_the_mode()
    {
        var booking = DemandForms.Book(Empty, speed: null);
        var booked = Send(Empty, booking, ("id", "x"), ("source", "A"), ("destination", "B"), ("mode", "100G")).State;
        var change = DemandForms.Change(booked, booked.Bookings["x"]);

        var changed = Send(booked, change, ("gbps", "750"), ("mode", "")).State;

        Assert.True(change.Commands(Empty.Now) is [ChangeDemand { Gbps: 750, Lightpaths: null }]);
        Assert.True(changed.Bookings["x"].Circuit?.Working.Segments is [{ Mode.Id: "0.4T", Count: 2 }]);
    }

    [Fact]
    public void A_node_that_is_added_can_regenerate()
    {
        var added = Send(Empty, NetworkForms.AddNode(), ("id", "E"), ("regenerates", Field.Checked)).State;

        Assert.True(added.Network.Nodes[^1] is { Id: "E", Regenerates: true });
    }

    [Fact]
    public void A_network_without_modes_has_no_field_for_them()
    {
        var plain = new BookingEngine(Given.Network("A-B"), new PlanningOptions(), new EngineSettings());

        var fields = DemandForms.Book(plain.Start(Empty.Now), speed: null).Fields;

        Assert.DoesNotContain(fields, field => field.Name is "gbps" or "mode");
    }

    private static (EngineState State, Event[] Events) Send(
        EngineState state, Form form, params (string Field, string Text)[] typed)
    {
        foreach (var (name, text) in typed)
            form[name].Text = text;
        var decisions = Engine.Handle(state, form.Commands(state.Now).Single(), state.Now).ToList();
        return (decisions[^1].State, [.. decisions.SelectMany(decision => decision.Events)]);
    }
}
