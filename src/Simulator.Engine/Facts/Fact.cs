namespace Simulator.Engine;

/// <summary>
/// Something that was decided. The journal stores facts, and the state is their fold. Most are events; the rest say what a subscriber
/// has no need to know. Stores outlive releases, so a fact's name and fields never change their meaning.
/// </summary>
internal abstract record Fact;

internal sealed record Published(Event Event) : Fact;

/// <summary>Every fact after this one, up to the next of its kind, happens at this instant.</summary>
internal sealed record ClockMoved(Instant Time) : Fact;

internal sealed record SpeedSet(double Speed) : Fact;

internal sealed record MessageTaken(string MessageId) : Fact;

/// <summary>A command starts to wait for its <c>at</c>. The journal holds its JSON.</summary>
internal sealed record CommandHeld(Command Command) : Fact;

/// <summary>The first waiting command's instant has come.</summary>
internal sealed record CommandReleased : Fact;

/// <summary>Also stands for a new <c>until</c>, and for one that has lapsed.</summary>
internal sealed record PartFailed(Part Part, string Id, Instant? Until) : Fact;

internal sealed record PartRepaired(Part Part, string Id) : Fact;

internal sealed record MaintenanceEnded(string Maintenance) : Fact;

/// <summary>The lit circuits on some spans have been seen to, and the unlit bookings have not yet.</summary>
internal sealed record RecoveryPaused(Disturbance Disturbance, string? Command) : Fact;

internal sealed record RecoveryResumed : Fact;

/// <summary>Bookings give up their channels. Each gets another circuit or is interrupted in the same decision.</summary>
internal sealed record ChannelsReleased(ImmutableArray<string> Demands) : Fact;

/// <summary>A booking gives up its backup. It gets another or is declared unprotected in the same decision.</summary>
internal sealed record BackupReleased(string Demand) : Fact;

/// <summary>An interrupted booking reaches its tear-down, with no circuit to take down.</summary>
internal sealed record BookingLapsed(string Demand) : Fact;

/// <summary>A band group no longer fits a span. Its riders leave it, in this decision and the next.</summary>
internal sealed record BandGroupClosed(string Group) : Fact;

internal sealed record SeriesBooked(string Series, ImmutableArray<string> Demands) : Fact;

/// <summary>Where a booking lies in the baseline. With no way, its shortest route would not have had room.</summary>
internal sealed record BaselineRouted(string Demand, NamedWay? Working, NamedWay? Backup) : Fact;

internal sealed record ReplanRequested(string? Command) : Fact;

/// <summary>A re-plan has taken account of this many changes to the bookings.</summary>
internal sealed record Replanned(long Changes) : Fact;
