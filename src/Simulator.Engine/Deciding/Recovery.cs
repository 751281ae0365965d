using Simulator.Planning.Core;
using Simulator.Planning.Paths;
using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>
/// What follows a disturbance: protected circuits switch to their backups, the other lit ones are restored where there is room, lost
/// backups are replaced, and the unlit bookings are routed again.
/// </summary>
internal sealed class Recovery(Draft draft, Disturbance disturbance)
{
    /// <summary>Maintenance that has not begun cuts nothing yet.</summary>
    private readonly Outages inForce = draft.State.Conditions.Outages(draft.Network, begunBy: draft.Now);

    private readonly Rehoming rehoming = new(draft);

    private Occupancy Occupancy => draft.State.Occupancy;

    public void SeeToLit()
    {
        var touched = Touched(Window.At(draft.Now)).FindAll(booking => booking.Lit is not null);
        var hit = touched.FindAll(IsHit);
        hit.ForEach(booking => draft.Darken(booking, disturbance.Cause));

        var switched = hit.FindAll(booking => Switch(booking, Occupancy));
        var bare = DropBackups([.. touched, .. Displaced(switched)]);
        switched.ForEach(booking => draft.Light(booking.Id, Cause.Protection));

        // What finds no room may be kept out only by unlit bookings that are hit as well, so those in its time cannot wait.
        var dark = hit.Except(switched).Where(booking => !TryReroute(booking)).ToList();
        if (dark.Where(rehoming.HasRoute).Max(booking => (Instant?)booking.Demand.Window.End) is { } end)
            SeeToUnlit(new Window(draft.Now, end), dark);
        else
            dark.ForEach(Interrupt);
        Reprotect([.. hit, .. bare]);
    }

    public void SeeToUnlit() => SeeToUnlit(Window.Always.From(draft.Now), []);

    /// <param name="dark">Circuits that were lit, and have found no room so far. They come before the unlit bookings.</param>
    private void SeeToUnlit(Window window, List<Booking> dark)
    {
        var touched = Touched(window).FindAll(booking => booking.Lit is null);
        var hit = touched.FindAll(IsHit);

        // Those without a sound backup let go first. The others keep theirs until their turn, so that nobody can take it from them.
        var (covered, stranded) = (hit.FindAll(HasSoundBackup), hit.FindAll(booking => !HasSoundBackup(booking)));
        Release(stranded);
        var bare = DropBackups(touched);
        foreach (var booking in disturbance.IsChange ? Enumerable.Reverse(touched).Except(hit) : [])
        {
            if (draft[booking.Id].Circuit is { } circuit
                && !Occupancy.Remove(circuit).Admits(new Claim(circuit.Demand, circuit.Working.Route), circuit.Working))
            {
                Release([booking]);
                stranded.Add(booking);
            }
        }
        dark = dark.FindAll(booking => !TryReroute(booking));
        rehoming.Restore(Window.At(draft.Now));

        var switched = new List<Booking>();
        foreach (var booking in covered.Where(booking => !rehoming.MoveWhole(booking)))
        {
            var hasSwitched = Switch(booking, Occupancy.Remove(draft[booking.Id].Circuit!));
            (hasSwitched ? switched : stranded).Add(booking);
            Release(hasSwitched ? [] : [booking]);
        }
        bare.AddRange(DropBackups(Displaced(switched)));

        foreach (var booking in dark.Concat(stranded.OrderBy(booking => booking.Priority)).Where(booking => !TryReroute(booking)))
            Interrupt(booking);
        Reprotect([.. hit, .. stranded, .. bare]);
    }

    /// <summary>
    /// The bookings whose working route or backup crosses a disturbed span in a window, in the order in which they are served.
    /// </summary>
    private List<Booking> Touched(Window window) =>
        InOrder(disturbance.SpanNumbers.SelectMany(spanNumber => Occupancy.Crossing(spanNumber, window)).Select(circuit => circuit.Demand.Id));

    private List<Booking> Displaced(List<Booking> switched) =>
        InOrder(switched.SelectMany(booking => Occupancy.Displaced(draft[booking.Id].Circuit!)).Select(circuit => circuit.Demand.Id));

    private List<Booking> InOrder(IEnumerable<string> ids) =>
        [.. ids.Distinct().Select(id => draft[id]).OrderBy(booking => booking.Priority)];

    private bool IsHit(Booking booking) =>
        !IsSound(booking, booking.Circuit!.Working)
        || (booking.Lit is { } lit && booking.Circuit.Working.Route.Links.Zip(lit.Hops)
            .Any(hop => hop.Second.Wavelengths[^1] >= draft.Network.Capacity(hop.First)));

    private bool HasSoundBackup(Booking booking) => booking.Circuit!.Backup is { } backup && IsSound(booking, backup);

    private bool IsSound(Booking booking, Way way) =>
        draft.State.Routes.IsUsable(booking.Rest(draft.Now), way.Route, inForce) && Occupancy.Bands?.Carries(way) != false
        && !(way.Wavelengths is [.., var highest] && highest >= Occupancy.Capacity(way.Route));

    /// <summary>
    /// Makes a booking's backup its working way, unless a second failure has cut it or given its shared channels to another.
    /// </summary>
    /// <param name="others">The channels without the booking's own.</param>
    private bool Switch(Booking booking, Occupancy others)
    {
        var rest = booking.Rest(draft.Now);
        if (!HasSoundBackup(booking) || booking.Circuit!.Backup is not { } backup
            || !others.Admits(Claim.Switching(rest, backup.Route), backup))
        {
            return false;
        }
        draft.Reroute(new Circuit(rest, backup));
        return true;
    }

    /// <summary>
    /// Releases those of some bookings' backups that are cut or no longer fit, the least urgent first. A booking that is hit keeps its own.
    /// </summary>
    private List<Booking> DropBackups(List<Booking> suspects)
    {
        var bare = new List<Booking>();
        foreach (var booking in InOrder(suspects.Select(each => each.Id)).AsEnumerable().Reverse())
        {
            if (booking.Circuit is not { Backup: { } backup } circuit || IsHit(booking))
                continue;
            var claim = Claim.Backup(draft.Network, booking.Rest(draft.Now), circuit.Working.Route, backup.Route);
            if (HasSoundBackup(booking) && draft.State.Routes.AreDisjoint(circuit.Working.Route, backup.Route)
                && Occupancy.Remove(circuit).Admits(claim, backup))
            {
                continue;
            }
            draft.Note(new BackupReleased(booking.Id));
            bare.Add(booking);
        }
        return bare;
    }

    private void Release(List<Booking> bookings)
    {
        if (bookings.Count > 0)
            draft.Note(new ChannelsReleased([.. bookings.Select(booking => booking.Id)]));
    }

    private bool TryReroute(Booking booking)
    {
        if (rehoming.AnyCircuit(booking) is not { } circuit)
            return false;
        draft.Reroute(circuit);
        if (booking.Lit is not null)
            draft.Light(booking.Id, disturbance.Cause == Cause.Maintenance ? Cause.Maintenance : Cause.Restoration);
        return true;
    }

    private void Interrupt(Booking booking) => draft.Publish(new DemandInterrupted(booking.Id));

    private void Reprotect(List<Booking> bookings)
    {
        foreach (var booking in InOrder(bookings.Select(each => each.Id)))
            rehoming.Protect(booking.Id);
    }
}
