namespace Simulator.Engine.Tests;

public class UnnamedRowTests
{
    private static readonly BookingEngine Engine =
        new(Given.Network("A-B", wavelengths: 8), new PlanningOptions(), new EngineSettings());

    private static readonly SubmitDemand Row = new("d1", "A", "B") { TearDown = Given.Time("12:00"), Row = "first" };

    private EngineState state = Engine.Start(Given.Time("08:00"));

    [Fact]
    public void A_row_takes_a_free_id_and_is_booked_once_for_each_owner()
    {
        Assert.Equal("demand.accepted d1", Answer(Row));
        Assert.Equal("demand.accepted d1-2", Answer(Row with { Row = "second" }));
        Assert.Equal("duplicate", Answer(Row with { Id = "d7" }));
        Assert.Equal("demand.accepted d1-3", Answer(Row with { Owner = "acme" }));
        Assert.Equal("duplicate", Answer(Row with { Row = null }));
    }

    [Fact]
    public void A_row_that_was_rejected_may_be_tried_again()
    {
        Assert.Equal("demand.rejected d1", Answer(Row with { Lightpaths = 9 }));
        Assert.Equal("demand.accepted d2", Answer(Row with { Id = "d2" }));
    }

    [Fact]
    public void A_row_that_is_a_series_is_treated_alike()
    {
        var repeat = new Repeat("0 9 * * *", Given.Time("12:00"));
        var series = Row with { Row = "series", TearDown = null, Duration = TimeSpan.FromHours(1), Repeat = repeat };
        Answer(Row);

        Assert.Equal("demand.accepted d1-2@2030-01-07T09:00:00Z", Answer(series));
        Assert.Equal("duplicate", Answer(series with { Id = "d2" }));
    }

    /// <summary>Each command meets a state that has been through a snapshot.</summary>
    private string Answer(SubmitDemand command)
    {
        var decisions = Engine.Handle(state, command, state.Now).ToList();
        state = SnapshotJson.Read(SnapshotJson.Write(decisions[^1].State), Engine);
        var first = decisions.SelectMany(decision => decision.Events).First();
        return first is CommandRefused refused ? refused.Reason.Name : $"{first.Type} {((DemandEvent)first).Demand}";
    }
}
