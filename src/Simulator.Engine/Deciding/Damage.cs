using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>Which bookings a disturbance has hit, and how. It only looks: <see cref="Recovery"/> acts.</summary>
internal sealed class Damage(Draft draft, Disturbance disturbance)
{
    /// <summary>Maintenance that has not begun cuts nothing yet.</summary>
    private readonly Outages inForce = draft.Plan.Outages.BegunBy(draft.Now);

    /// <summary>
    /// The bookings whose working route or backup crosses a disturbed span in a window, most urgent first.
    /// </summary>
    public List<Booking> Touched(Window window) => draft.State.Crossing(disturbance.SpanNumbers, window);

    /// <summary>
    /// The bookings whose shared backups may have lost their channels to some that have switched over.
    /// </summary>
    public List<Booking> DisplacedBy(List<Booking> switched)
    {
        var displaced = switched.SelectMany(booking => draft.Plan.DisplacedBy(draft[booking.Id].Circuit!));
        return draft.State.ByUrgency(displaced.Select(circuit => circuit.Demand.Id));
    }

    /// <summary>Whether its working way is lost.</summary>
    public bool IsHit(Booking booking)
    {
        var working = booking.Circuit!.Working;
        var nowSharesARisk = disturbance.IsChange
            && IsOnTheSpan(working.Route)
            && !draft.State.IsDiverse(booking.Demand, working.Route);
        return !IsSound(booking, working) || IsLitBeyondAFibre(booking) || nowSharesARisk;
    }

    public bool HasSoundBackup(Booking booking) => booking.Circuit!.Backup is { } backup && IsSound(booking, backup);

    /// <summary>
    /// Whether its working way still has room beside all the others, as it may not once a span has changed.
    /// </summary>
    public bool WorkingFits(Circuit circuit) =>
        draft.Plan.Remove(circuit).AdmitsWorking(circuit.Demand, circuit.Working);

    /// <summary>Whether its backup is sound, still shares no risk with its working route, and still has room.</summary>
    public bool BackupHolds(Booking booking)
    {
        var circuit = booking.Circuit!;
        var working = circuit.Working.Route;
        return HasSoundBackup(booking)
            && draft.Plan.AreDisjoint(working, circuit.Backup!.Route)
            && draft.Plan.Remove(circuit).AdmitsBackup(booking.Rest(draft.Now, booking.Until), working, circuit.Backup);
    }

    private bool IsSound(Booking booking, Way way) =>
        draft.Plan.IsSound(booking.Rest(draft.Now, booking.Until), way, inForce);

    private bool IsOnTheSpan(Route route) => disturbance.SpanNumbers.Any(route.Crosses);

    /// <summary>With conversion, only the lit circuit knows its wavelengths.</summary>
    private bool IsLitBeyondAFibre(Booking booking)
    {
        if (booking.Lit is not { } lit)
            return false;

        var hops = booking.Circuit!.Working.Route.Links.Zip(lit.Wavelengths);
        return hops.Any(hop => !hop.Second.All(wavelength => draft.Network.Offers(hop.First, wavelength)));
    }
}
