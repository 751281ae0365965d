namespace Simulator.Engine;

/// <summary>In the order in which one occurrence speaks for a series, rather than another.</summary>
internal enum ListedStatus
{
    Interrupted,
    Lit,
    Booked,
    Finished,
    Cancelled,
    Rejected,
}
