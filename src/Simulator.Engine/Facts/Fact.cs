namespace Simulator.Engine;

/// <summary>
/// Something that was decided. The journal stores facts, and the state is their fold. Most are events; the rest say
/// what a subscriber has no need to know. Stores outlive releases, so a fact's name and fields never change their
/// meaning.
/// </summary>
internal abstract record Fact;

internal sealed record Published(Event Event) : Fact;

/// <summary>Every fact after this one, up to the next of its kind, happens at this instant.</summary>
internal sealed record ClockMoved(Instant Time) : Fact;

internal sealed record SpeedSet(double Speed) : Fact;

internal sealed record MessageTaken(string MessageId, string? By = null) : Fact;

/// <summary>A row with no id of its own has been booked for this owner, and will not be again.</summary>
internal sealed record RowBooked(string Row, string? Owner) : Fact;

/// <summary>A command starts to wait for its <c>at</c>. The journal holds its JSON.</summary>
internal sealed record CommandHeld(Command Command, Sender? Sender = null) : Fact;

/// <summary>The first waiting command's instant has come.</summary>
internal sealed record CommandReleased : Fact;

/// <summary>Also stands for a new <c>until</c>, and for one that has lapsed.</summary>
internal sealed record PartFailed(Part Part, string Id, Instant? Until) : Fact;

internal sealed record PartRepaired(Part Part, string Id) : Fact;

internal sealed record MaintenanceEnded(string Maintenance) : Fact;

/// <summary>
/// Of the spans in the event just before, these were named. The others are those at the maintenance's nodes.
/// </summary>
internal sealed record MaintenanceSpansNamed(string Maintenance, ImmutableArray<string> Spans) : Fact;

/// <summary>
/// A booking that reverts, or will only borrow a route, is about to leave its circuit for an outage's sake, and is to
/// remember it.
/// </summary>
internal sealed record HomeLeft(string Demand) : Fact;

/// <summary>A booking no longer has a home to go back to, nor a claim on it.</summary>
internal sealed record HomeForgotten(string Demand) : Fact;

/// <summary>These channels are a booking's home, and are kept for it for the rest of its window.</summary>
/// <param name="LitOn">With conversion, its wavelengths on each hop, once its set-up has come.</param>
internal sealed record ClaimKept(
    string Demand,
    NamedWay Working,
    NamedWay? Backup,
    ImmutableArray<ImmutableArray<int>>? LitOn) : Fact;

/// <summary>The channels of a booking's home are no longer kept for it. It gets them again if they come free.</summary>
internal sealed record ClaimLost(string Demand) : Fact;

/// <summary>A booking may be given the channels again on which its circuits have failed.</summary>
internal sealed record FailedChannelsForgotten(string Demand) : Fact;

/// <summary>
/// Every interrupted booking has been offered its claim. Release 0.1.0 kept none, so its journals lack this.
/// </summary>
internal sealed record ClaimsReviewed : Fact;

/// <summary>
/// Until a booking first comes up, its window may slide between these instants. With none, it is fixed.
/// </summary>
internal sealed record LeewayGiven(string Demand, Instant? From, Instant? To) : Fact;

/// <summary>A quarter hour has no <c>metrics.cost</c>, because working it out failed through a bug.</summary>
internal sealed record MeasurementSkipped : Fact;

/// <summary>
/// Whether some of what was due now has failed through a bug. It is tried again whenever time next passes.
/// </summary>
internal sealed record StepsPutOff(bool AreAny) : Fact;

/// <summary>The lit circuits on some spans have been seen to, and the unlit bookings have not yet.</summary>
internal sealed record RecoveryPaused(Disturbance Disturbance, string? Command, Sender? Sender = null) : Fact
{
    /// <summary>Those bookings, in their order, if they are seen to in slices.</summary>
    public ImmutableArray<string> Queue { get; init; } = [];

    /// <summary>How many of the queue have been seen to.</summary>
    public int Done { get; init; }
}

internal sealed record RecoveryAdvanced(int Done) : Fact;

internal sealed record RecoveryResumed : Fact;

/// <summary>
/// Bookings give up their channels. Each gets another circuit or is interrupted in the same decision.
/// </summary>
internal sealed record ChannelsReleased(ImmutableArray<string> Demands) : Fact;

/// <summary>A booking gives up its backup. It gets another or is declared unprotected in the same decision.</summary>
internal sealed record BackupReleased(string Demand) : Fact;

/// <summary>An interrupted booking reaches its tear-down, with no circuit to take down.</summary>
internal sealed record BookingLapsed(string Demand) : Fact;

/// <summary>A band group no longer fits a span. Its riders leave it, in this decision and the next.</summary>
internal sealed record BandGroupClosed(string Group) : Fact;

/// <summary>A series is to be answered, slice by slice, before any other command.</summary>
internal sealed record SeriesBegun(Command Command, ImmutableArray<Instant> Starts, Sender? Sender = null) : Fact;

/// <summary>Some bookings belong to a series, beside any that did before.</summary>
internal sealed record SeriesBooked(string Series, ImmutableArray<string> Demands) : Fact;

/// <summary>A slice of the series is done. It is finished once every occurrence has been answered.</summary>
internal sealed record SeriesContinued(SeriesProgress Progress) : Fact;

/// <summary>Where a booking lies in the baseline. With no way, its shortest route would not have had room.</summary>
internal sealed record BaselineRouted(string Demand, NamedWay? Working, NamedWay? Backup) : Fact;

internal sealed record ReplanRequested(string? Command, Sender? Sender = null) : Fact;

/// <summary>A re-plan has taken account of this many changes to the bookings.</summary>
internal sealed record Replanned(long Changes) : Fact;
