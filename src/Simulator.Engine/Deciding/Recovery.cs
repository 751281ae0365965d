using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// What follows a disturbance: protected circuits switch to their backups, the other lit ones are restored where there is
/// room, lost backups are replaced, and the unlit bookings are routed again.
/// </summary>
/// <remarks>Its lists hold bookings as they were when they were found, so each still knows the circuit that it lost.</remarks>
internal sealed class Recovery(Draft draft, Disturbance disturbance)
{
    private readonly Damage damage = new(draft, disturbance);
    private readonly Rehoming rehoming = new(draft);

    public void SeeToLit()
    {
        var touched = damage.Touched(Window.At(draft.Now)).FindAll(booking => booking.Status == BookingStatus.Lit);
        var hit = touched.FindAll(damage.IsHit);
        foreach (var booking in hit)
            draft.Darken(booking, disturbance.Cause);

        var switched = new List<Booking>();
        var dark = new List<Booking>();
        foreach (var booking in hit)
        {
            if (TrySwitchOver(booking, draft.Plan))
                switched.Add(booking);
            else
                dark.Add(booking);
        }

        var unprotected = DropBackups([.. touched, .. damage.DisplacedBy(switched)]);
        foreach (var booking in switched)
            draft.Light(booking.Id, Cause.Protection);

        RestoreOrInterrupt(dark);
        Reprotect([.. hit, .. unprotected]);
    }

    public void SeeToUnlit() => SeeToUnlit(Window.Always.From(draft.Now), dark: []);

    /// <summary>What finds no room may be kept out only by unlit bookings that are hit too, so those cannot wait.</summary>
    private void RestoreOrInterrupt(List<Booking> dark)
    {
        var left = RerouteWhereFree(dark);
        var lackingRoom = left.FindAll(rehoming.HasRoute);
        if (lackingRoom.Count > 0)
        {
            var lastEnd = lackingRoom.Max(booking => booking.Demand.Window.End);
            SeeToUnlit(new Window(draft.Now, lastEnd), left);
            return;
        }

        foreach (var booking in left)
            draft.Publish(new DemandInterrupted(booking.Id));
    }

    /// <param name="dark">Circuits that were lit, and have found no room so far. They come before the unlit bookings.</param>
    private void SeeToUnlit(Window window, List<Booking> dark)
    {
        var touched = damage.Touched(window).FindAll(booking => booking.Status != BookingStatus.Lit);
        var hit = touched.FindAll(damage.IsHit);

        // Those without a sound backup let go first. The others keep theirs until their turn, so that nobody can take it.
        var covered = hit.FindAll(damage.HasSoundBackup);
        var stranded = hit.FindAll(booking => !damage.HasSoundBackup(booking));
        Release(stranded);
        var unprotected = DropBackups(touched);
        if (disturbance.IsChange)
            stranded.AddRange(ReleaseUnfitting([.. touched.Except(hit)]));

        dark = RerouteWhereFree(dark);
        rehoming.Restore(Window.At(draft.Now));

        var switched = new List<Booking>();
        foreach (var booking in covered)
        {
            if (rehoming.TryMove(booking))
                continue;

            if (TrySwitchOver(booking, draft.Plan.Remove(draft[booking.Id].Circuit!)))
            {
                switched.Add(booking);
                continue;
            }

            Release([booking]);
            stranded.Add(booking);
        }

        unprotected.AddRange(DropBackups(damage.DisplacedBy(switched)));
        foreach (var booking in dark.Concat(stranded.OrderBy(booking => booking.Urgency)))
        {
            if (!TryReroute(booking))
                draft.Publish(new DemandInterrupted(booking.Id));
        }

        Reprotect([.. hit, .. stranded, .. unprotected]);
    }

    /// <summary>Makes its backup its working way, unless a second failure has cut it or given its channels to another.</summary>
    /// <param name="others">The plan without the booking's own channels.</param>
    private bool TrySwitchOver(Booking booking, LivePlan others)
    {
        if (!damage.HasSoundBackup(booking))
            return false;

        var rest = booking.Rest(draft.Now);
        var backup = booking.Circuit!.Backup!;
        if (!others.AdmitsSwitchover(rest, backup))
            return false;

        draft.Reroute(new Circuit(rest, backup));
        return true;
    }

    /// <summary>Releases the backups that no longer hold, the least urgent first, and gives their bookings.</summary>
    /// <remarks>A booking that is hit keeps its backup, which it is about to need.</remarks>
    private List<Booking> DropBackups(List<Booking> suspects)
    {
        var dropped = new List<Booking>();
        foreach (var booking in Enumerable.Reverse(AsTheyAre(suspects)))
        {
            if (booking.Circuit?.Backup is null || damage.IsHit(booking) || damage.BackupHolds(booking))
                continue;

            draft.Note(new BackupReleased(booking.Id));
            dropped.Add(booking);
        }

        return dropped;
    }

    /// <summary>Releases the bookings that no longer fit, the least urgent first, and gives them.</summary>
    private List<Booking> ReleaseUnfitting(List<Booking> suspects)
    {
        var released = new List<Booking>();
        foreach (var booking in Enumerable.Reverse(suspects))
        {
            if (draft[booking.Id].Circuit is not { } circuit || damage.WorkingFits(circuit))
                continue;

            Release([booking]);
            released.Add(booking);
        }

        return released;
    }

    private void Release(List<Booking> bookings)
    {
        if (bookings.Count > 0)
            draft.Note(new ChannelsReleased([.. bookings.Select(booking => booking.Id)]));
    }

    /// <summary>Reroutes each in turn, and gives those that found no room.</summary>
    private List<Booking> RerouteWhereFree(List<Booking> bookings)
    {
        var left = new List<Booking>();
        foreach (var booking in bookings)
        {
            if (!TryReroute(booking))
                left.Add(booking);
        }

        return left;
    }

    private bool TryReroute(Booking booking)
    {
        if (rehoming.AnyCircuit(booking) is not { } circuit)
            return false;

        draft.Reroute(circuit);
        if (booking.Status == BookingStatus.Lit)
            draft.Light(booking.Id, disturbance.Cause == Cause.Maintenance ? Cause.Maintenance : Cause.Restoration);
        return true;
    }

    private void Reprotect(List<Booking> bookings)
    {
        foreach (var booking in AsTheyAre(bookings))
            rehoming.Protect(booking.Id);
    }

    private List<Booking> AsTheyAre(List<Booking> bookings) => draft.State.ByUrgency(bookings.Select(booking => booking.Id));
}
