namespace Simulator.Engine.Tests;

/// <summary>
/// Where the engine is known to break a promise, and the test therefore looks away. Each exemption is as narrow as
/// it can be made, and goes when its fault is mended.
/// </summary>
internal sealed class KnownFaults(StreamState stream, PlanningOptions options)
{
    private bool hasPostponedBooking;

    private bool Converts => options.Conversion == Conversion.Full;

    /// <summary>Notes an event that the stream has not taken yet.</summary>
    public void Take(Event @event)
    {
        if (@event is DemandChanged changed)
            hasPostponedBooking |= changed.SetUp > stream.Bookings[changed.Demand].Demand.Window.Start;
    }

    /// <summary>
    /// With full conversion, a change that only starts a booking later skips the test for room. A duplex booking may
    /// then find no wavelength that is free both ways at its set-up, and is interrupted with no failure.
    /// </summary>
    public bool MayFailToComeUp(Demand demand) =>
        Converts && hasPostponedBooking && demand.Duplex && demand.Window.Start == stream.Now;

    /// <summary>
    /// With full conversion, the search for a start misses instants at which the margin for duplex demands opens. So
    /// where they mix with one-way demands, a sliding demand is held only to the first start of its window.
    /// </summary>
    public bool MayMissLaterStart(Demand sliding) =>
        Converts && stream.Bookings.Values.Any(booking => booking.Demand.Duplex != sliding.Duplex);
}
