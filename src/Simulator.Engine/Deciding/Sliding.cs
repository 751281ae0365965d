using Simulator.Planning.Live;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// Finds the window of a demand that has a <c>duration</c>, when it is booked and when an outage takes its place.
/// </summary>
internal sealed class Sliding(Draft draft)
{
    /// <summary>
    /// The starts at which it tries to move others aside. Those where nobody could move do not count.
    /// </summary>
    private const int MostStartsForced = 64;

    private EngineState State => draft.State;

    /// <summary>
    /// The demand at its earliest start with room, or else at the earliest for which others can move aside.
    /// </summary>
    /// <param name="demand">Only the length of its service counts.</param>
    /// <param name="plan">It holds nothing for the demand.</param>
    public Placement? Place(Demand demand, Window leeway, LivePlan plan)
    {
        var start = Instant.Max(leeway.Start, draft.Now);
        var first = draft.Serving(demand, new Window(start, start + demand.Service.Duration));
        var admission = draft.Admission(plan);
        var endsOfPartners = State.EndsOfPartners(demand with { Window = leeway });
        var vacancy = new Vacancy(plan, OptionsFor) { OtherOpenings = endsOfPartners };
        if (vacancy.Earliest(first, leeway.End) is { } free)
            return new Placement(admission.Fit(free, State.OptionsFor(free))!);

        var mayMove = State.MayMoveFor(demand with { Window = leeway });

        // A booking that is moved may come onto its routes, so the end of any that may move can be its start too.
        return vacancy.Starts(first, leeway.End, MayMakeRoom)
            .Concat(vacancy.StartsAmong(EndsOf(mayMove, leeway), first, leeway.End, MayMakeRoom))
            .DistinctBy(each => each.Demand.Window)
            .Where(each => MayMakeRoom(each.Demand, each.Options))
            .Take(MostStartsForced)
            .OrderBy(each => each.Demand.Window.Start)
            .Select(each => draft.Admission(plan).MakeRoom(each.Demand, each.Options, mayMove, State.Seed))
            .FirstOrDefault(placement => placement is not null);

        bool MayMakeRoom(Demand shifted, ImmutableArray<RouteOption> options) =>
            admission.MayMakeRoom(shifted, options, mayMove);
    }

    /// <summary>
    /// Gives a booking that has never been lit, and may slide, another window that is clear of all outages.
    /// </summary>
    public bool TrySlide(Booking booking)
    {
        if (booking.Leeway is not { } leeway)
            return false;
        if (Place(booking.Demand, leeway, State.PlanWithout(booking)) is not { } placement)
            return false;

        draft.Change(booking, placement.Circuit.Demand, placement, booking.Tags);
        return true;
    }

    /// <summary>Whether a booking has the last window that it could have, as one does that was put off.</summary>
    public static bool IsAtItsLatest(Booking booking) => booking.Leeway?.End == booking.Demand.Window.End;

    /// <summary>
    /// An interrupted booking whose start has come waits for room as long as it can, and is not let lapse.
    /// </summary>
    public void PutOff(Booking booking)
    {
        var demand = booking.Demand;
        if (booking.Leeway is not { } leeway || demand.Window.Start > draft.Now || IsAtItsLatest(booking))
            return;

        var latest = new Window(leeway.End - demand.Service.Duration, leeway.End);
        if (latest.Start > draft.Now)
            draft.Change(booking, draft.Serving(demand, latest), placement: null, booking.Tags);
    }

    /// <summary>It is asked once for each start that is tried.</summary>
    private ImmutableArray<RouteOption> OptionsFor(Demand shifted)
    {
        draft.ThrowIfStopped();
        return State.OptionsFor(shifted);
    }

    /// <summary>When the bookings end that may move, in order, within a window.</summary>
    private IEnumerable<Instant> EndsOf(Func<Circuit, bool> mayMove, Window window) =>
        State.TearDowns.Through(window.End)
            .Select(id => draft[id].Circuit)
            .OfType<Circuit>()
            .Where(circuit => circuit.Demand.Window.End > window.Start && mayMove(circuit))
            .Select(circuit => circuit.Demand.Window.End)
            .Distinct();
}
