namespace Simulator.Engine.Tests;

public class DraftTests
{
    private static readonly Refusal No = new(Reason.Invalid, "No.");

    private readonly ManualEngine engine = new("A-B", wavelengths: 1);
    private readonly Draft draft;

    public DraftTests()
    {
        engine.Book("x", "A B", "08:00 10:00");
        engine.Book("y", "A B", "12:00 14:00");
        draft = new Draft(engine.State, LiveRole.Replans, new EngineSettings(), engine.State.Now);
    }

    [Fact]
    public void Steps_that_end_in_a_refusal_leave_no_trace()
    {
        Cancel("x");
        var before = draft.State;

        var refusal = draft.Try(() => Cancel("y") ?? No);

        Assert.Same(No, refusal);
        Assert.Same(before, draft.State);
        Assert.Equal(engine.State.Bookings["x"].Demand.Window, draft.Freed);
        Assert.Equal(["x"], Cancelled(draft.Close()));
    }

    [Fact]
    public void The_next_event_takes_the_seq_of_one_that_was_taken_back()
    {
        draft.Try(() => Cancel("x") ?? No);

        Assert.Null(draft.Try(() => Cancel("y")));

        var only = Assert.Single(draft.Close().Events);
        Assert.Equal(engine.State.Seq + 1, only.Seq);
    }

    [Fact]
    public void An_inner_try_that_is_taken_back_spares_the_outer_one()
    {
        draft.Try(() =>
        {
            Cancel("x");
            draft.Try(() => Cancel("y") ?? No);
            return null;
        });

        var decision = draft.Close();
        Assert.Equal(["x"], Cancelled(decision));
        Assert.Equal(["y"], decision.State.Bookings.Keys);
    }

    private static IEnumerable<string> Cancelled(Decision decision) =>
        decision.Events.OfType<DemandCancelled>().Select(cancelled => cancelled.Demand);

    private Refusal? Cancel(string id) => new Amendments(draft).Cancel(new CancelDemand(id));
}
