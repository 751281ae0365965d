namespace Simulator.Engine;

internal enum BookingStatus
{
    Booked,
    Lit,
    Interrupted,
}
