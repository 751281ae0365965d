namespace Simulator.Daemon;

/// <summary>
/// Keeps a <c>seq</c> from being used twice in one stream. A database that has failed over or was restored may lack
/// events that subscribers have seen. The store then gets a new stream, unless this daemon knows that none is missing.
/// </summary>
internal sealed class Continuity(Store store, Troubles troubles)
{
    private const string NewStream = "new-stream";

    /// <summary>The furthest that this process has seen the journal go.</summary>
    private Sighting? last;

    /// <summary>Whether the database changed while this daemon stood by, so that another may know more.</summary>
    public bool KnowsLessThanAnother(Header header, string? incarnation) =>
        last is { OwnEpoch: null } && !HasLostCommits(header) && IsInDoubt(header, incarnation);

    /// <summary>For a daemon that is about to serve. Returns the header that holds from now on.</summary>
    public Header Ensure(Header header, string? incarnation)
    {
        header = EnsureNoKnownLoss(header);
        if (!IsInDoubt(header, incarnation))
            return header;
        var cause = "has failed over or was restored since it was last served, and may have lost commits";
        return Leave(header, incarnation, cause);
    }

    /// <summary>
    /// A standby does this too, since it may have seen more than the daemon that has taken the store.
    /// </summary>
    public Header EnsureNoKnownLoss(Header header)
    {
        if (HasLostCommits(header))
        {
            var cause = $"has lost commits: this daemon saw it at seq {last!.Seq}";
            return Leave(header, store.ReadIncarnation(), cause);
        }
        if (last is not null && last.Stream != header.Stream)
        {
            troubles.Note(NewStream, $"The store {store.Name} has left the stream {last.Stream} for {header.Stream}.");
            last = null;
        }
        return header;
    }

    public void NoteServed(ActiveDaemon active, Journal journal) =>
        last = new Sighting(active.Stream, journal.End, active.State.Seq, journal.Epoch);

    public void NoteFollowed(Replica replica)
    {
        var (state, position) = replica.Committed;
        var wasReplaced = last?.OwnEpoch is { } epoch && epoch != store.ReadOpening().Epoch;
        if (wasReplaced || last?.End.Position != position)
            last = new Sighting(replica.Stream, store.ReadBookmark(position), state.Seq, OwnEpoch: null);
    }

    private bool HasLostCommits(Header header) =>
        last is not null && last.Stream == header.Stream && store.ReadBookmark(last.End.Position) != last.End;

    /// <summary>Lost commits leave no trace. Only the daemon that wrote last knows where the journal ended.</summary>
    private bool IsInDoubt(Header header, string? incarnation)
    {
        var opening = store.ReadOpening();
        var areBothKnown = opening.Incarnation is not null && incarnation is not null;
        var hasChanged = areBothKnown && opening.Incarnation != incarnation;
        var wroteLast = last is not null && last.Stream == header.Stream && last.OwnEpoch == opening.Epoch;
        return hasChanged && !wroteLast;
    }

    private Header Leave(Header header, string? incarnation, string cause)
    {
        var lastSeq = store.ReadLastSeq();
        Journal.LeaveStream(store, header.Stream, incarnation);
        var renewed = store.ReadHeader()!;
        last = null;
        troubles.Note(
            NewStream,
            $"The store {store.Name} {cause}. It goes on from seq {lastSeq} as the new stream {renewed.Stream}, "
            + $"in place of {header.Stream}. Subscribers must read /state again.");
        return renewed;
    }

    /// <param name="OwnEpoch">The epoch in which this daemon wrote that end. Null if it only read it.</param>
    private sealed record Sighting(string Stream, Bookmark End, long Seq, long? OwnEpoch);
}
