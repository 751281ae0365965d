namespace Simulator.Engine;

/// <summary>
/// What follows a disturbance: protected circuits switch to their backups, the other lit ones are restored where there
/// is room, lost backups are replaced, and the unlit bookings are routed again.
/// </summary>
/// <remarks>
/// Its lists hold bookings as they were when they were found, so each still knows the circuit that it lost.
/// </remarks>
internal sealed class Recovery(Draft draft, Disturbance disturbance)
{
    private readonly Damage damage = new(draft, disturbance);
    private readonly Claims claims = new(draft);
    private readonly Rehoming rehoming = new(draft);
    private readonly Restoration restoration = new(draft);

    /// <summary>Why a circuit that was lit comes up on another route.</summary>
    private Cause CauseOfReturn => disturbance.Cause == Cause.Maintenance ? Cause.Maintenance : Cause.Restoration;

    public void SeeToLit()
    {
        var touched = damage.Touched(Window.At(draft.Now)).FindAll(booking => booking.Status == BookingStatus.Lit);
        SeeToLit(touched, touched.FindAll(damage.IsHit));
    }

    /// <summary>For one circuit that has failed where no span has.</summary>
    public void SeeToFailed(Booking booking) => SeeToLit([booking], [booking]);

    private void SeeToLit(List<Booking> touched, List<Booking> hit)
    {
        foreach (var booking in hit)
            draft.Darken(booking, disturbance.Cause);
        KeepClaimsThatWillBeNeeded(hit);

        var switched = new List<Booking>();
        var dark = new List<Booking>();
        foreach (var booking in hit)
        {
            if (TrySwitchOver(booking))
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

    /// <summary>As <see cref="SeeToUnlit()"/>, for only those whose set-up has come.</summary>
    public void SeeToDue() => SeeToUnlit(Window.At(draft.Now), dark: []);

    /// <summary>
    /// As <see cref="SeeToUnlit()"/>, for some of them, and while nothing that is due waits for room.
    /// </summary>
    public void SeeToSlice(List<Booking> touched) => Reroute(LetGo(touched), dark: []);

    /// <summary>Takes the place of a recovery that has failed through a bug. It searches for nothing.</summary>
    public void InterruptAll()
    {
        var outages = draft.Plan.Outages.BegunBy(draft.Now);
        foreach (var booking in damage.Touched(Window.Always.From(draft.Now)))
        {
            var (demand, working, backup) = booking.Circuit!;
            if (IsLost(working, demand) || (disturbance.IsChange && booking.Lit is null))
            {
                draft.Darken(booking, disturbance.Cause);
                draft.Publish(new DemandInterrupted(booking.Id));
            }
            else if (backup is not null && (IsLost(backup, demand) || disturbance.IsChange))
            {
                draft.Publish(new DemandUnprotected(booking.Id));
            }
        }

        bool IsLost(Way way, Demand demand) => !draft.Plan.IsSound(demand, way, outages);
    }

    /// <summary>
    /// Those with nowhere to go, and those that will come back, claim their channels before another can take them.
    /// </summary>
    private void KeepClaimsThatWillBeNeeded(List<Booking> released)
    {
        foreach (var booking in released)
        {
            if (booking.Demand.Revert || !rehoming.HasRoute(booking))
                claims.Keep(booking.Id);
        }
    }

    /// <summary>
    /// What finds no room may be kept out only by unlit bookings that are hit too, so those cannot wait.
    /// </summary>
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
            ServeOrInterrupt(booking);
    }

    /// <param name="dark">
    /// Circuits that were lit, and have found no room so far. They come before the unlit bookings.
    /// </param>
    private void SeeToUnlit(Window window, List<Booking> dark)
    {
        var touched = damage.Touched(window).FindAll(booking => booking.Status != BookingStatus.Lit);
        var losses = LetGo(touched);
        dark = RerouteWhereFree(dark);
        restoration.ServeWaiting(Window.At(draft.Now));
        Reroute(losses, dark);
    }

    /// <summary>
    /// Those without a sound backup let go first. The others keep theirs until their turn, so that nobody can take it.
    /// </summary>
    private Losses LetGo(List<Booking> touched)
    {
        var hit = touched.FindAll(damage.IsHit);
        var covered = hit.FindAll(damage.HasSoundBackup);
        var stranded = hit.FindAll(booking => !damage.HasSoundBackup(booking));
        Release(stranded);
        var unprotected = DropBackups(touched);
        if (disturbance.IsChange)
            stranded.AddRange(ReleaseUnfitting([.. touched.Except(hit)]));
        foreach (var booking in stranded)
            claims.Keep(booking.Id);
        return new Losses(covered, stranded, unprotected);
    }

    private void Reroute(Losses losses, List<Booking> dark)
    {
        var (covered, stranded, unprotected) = losses;
        var switched = new List<Booking>();
        foreach (var booking in covered)
        {
            // A restoration may have moved it aside meanwhile, and so off the spans that are down.
            var hasMoved = !ReferenceEquals(draft[booking.Id].Circuit, booking.Circuit);
            if (hasMoved || rehoming.TryMove(booking))
                continue;

            if (TrySwitchOver(booking))
            {
                switched.Add(booking);
                continue;
            }

            Release([booking]);
            stranded.Add(booking);
        }

        unprotected.AddRange(DropBackups(damage.DisplacedBy(switched)));
        foreach (var booking in dark.Concat(stranded.OrderBy(booking => booking.Urgency)))
            ServeOrInterrupt(booking);

        Reprotect([.. covered, .. stranded, .. unprotected]);
    }

    /// <summary>
    /// Makes its backup its working way, unless a second failure has cut it or given its channels to another.
    /// </summary>
    private bool TrySwitchOver(Booking booking)
    {
        if (!damage.HasSoundBackup(booking))
            return false;

        var rest = booking.Rest(draft.Now, booking.Until);
        var backup = booking.Circuit!.Backup!;
        if (!draft.State.PlanWithout(draft[booking.Id]).AdmitsSwitchover(rest, backup))
            return false;

        draft.RerouteForOutage(new Circuit(rest, backup));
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

    /// <summary>Reroutes each in turn, and gives those that found no room. These keep their claims meanwhile.</summary>
    private List<Booking> RerouteWhereFree(List<Booking> bookings)
    {
        var left = new List<Booking>();
        foreach (var booking in bookings)
        {
            if (restoration.TryWhole(booking.Id, CauseOfReturn))
                continue;

            claims.Keep(booking.Id);
            left.Add(booking);
        }

        return left;
    }

    private void ServeOrInterrupt(Booking booking)
    {
        var cause = booking.Status == BookingStatus.Lit ? CauseOfReturn : Cause.Schedule;
        if (restoration.TryAnything(booking.Id, cause))
            return;

        claims.Keep(booking.Id);
        draft.Publish(new DemandInterrupted(booking.Id));
    }

    private void Reprotect(List<Booking> bookings)
    {
        foreach (var booking in AsTheyAre(bookings))
            rehoming.Protect(booking.Id);
    }

    private List<Booking> AsTheyAre(List<Booking> bookings) =>
        draft.State.ByUrgency(bookings.Select(booking => booking.Id));

    /// <summary>
    /// Unlit bookings that are hit, with a sound backup or without, and those that have lost only their backup.
    /// </summary>
    private sealed record Losses(List<Booking> Covered, List<Booking> Stranded, List<Booking> Unprotected);
}
