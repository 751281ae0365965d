namespace Simulator.Engine;

/// <summary>
/// Sees to the unlit bookings of a large recovery a few at a time, the most urgent first, so that set-ups can go
/// between. That lasts while each finds room. Where room is short the rest go together, since every lost backup must
/// then let go of its channels before a route is sought, and every route be sought before a new backup.
/// </summary>
internal sealed class RecoverySlices(Draft draft, Disturbance disturbance)
{
    private readonly Rehoming rehoming = new(draft);

    private EngineState State => draft.State;

    /// <summary>The unlit bookings that are touched. Empty if they are better seen to in one piece.</summary>
    public ImmutableArray<string> Queue()
    {
        // Which bookings still fit a span that has changed can only be judged of all together.
        if (disturbance.IsChange || State.Interrupted.Through(draft.Now).Any(id => LacksRoom(draft[id])))
            return [];

        var touched = new Damage(draft, disturbance).Touched(Window.Always.From(draft.Now));
        var unlit = touched.FindAll(booking => booking.Status != BookingStatus.Lit);
        return unlit.Count > draft.RecoverySlice ? [.. unlit.Select(booking => booking.Id)] : [];
    }

    /// <summary>
    /// Sees to the next slice of the paused recovery. False, with nothing done, if the rest must go in one piece.
    /// </summary>
    public bool TryNext() => draft.Succeeds(() =>
    {
        var queue = State.PausedRecovery!.Queue;
        var done = State.PausedRecovery.Done;
        if (queue.Length - done <= draft.RecoverySlice)
            return false;

        // Time may have passed since they were queued.
        var ids = queue.Slice(done, draft.RecoverySlice).Where(State.Bookings.ContainsKey);
        var slice = State.ByUrgency(ids).FindAll(IsRoutedAndUnlit);
        new Recovery(draft, disturbance).SeeToSlice(slice);
        draft.Note(new RecoveryAdvanced(done + draft.RecoverySlice));
        return !slice.Exists(booking => LacksRoom(draft[booking.Id]));
    });

    private static bool IsRoutedAndUnlit(Booking booking) =>
        booking is { Circuit: not null, Status: not BookingStatus.Lit };

    /// <summary>Whether it has a route that it did not get, or no backup although one could be routed.</summary>
    private bool LacksRoom(Booking booking)
    {
        if (booking.Circuit is null || booking.Until is not null)
            return rehoming.HasRoute(booking);
        return booking.IsUnprotected && !State.OptionsFor(booking.Rest(draft.Now)).IsEmpty;
    }
}
