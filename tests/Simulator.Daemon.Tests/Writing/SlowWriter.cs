namespace Simulator.Daemon.Tests;

/// <summary>
/// The real writer on the triangle, with a wall clock that starts at 06:00. Time moves only by a set amount for each
/// demand that is accepted, and by a little whenever it is read. The stand-in looks in after each such demand.
/// </summary>
internal sealed class SlowWriter : IJournal, IDisposable
{
    public static readonly Instant Start = Given.Time("06:00");

    private readonly FakeTimeProvider time =
        new(Start.ToDateTimeOffset()) { AutoAdvanceAmount = TimeSpan.FromMilliseconds(1) };
    private readonly Store store = SqliteStore.InMemory();
    private readonly DaemonMetrics metrics = new();
    private readonly Inbox inbox = new();
    private readonly Timekeeper timekeeper;
    private readonly Writer writer;

    public SlowWriter()
    {
        var network = Served.Triangle.WithWavelengths(100);
        var engine = new BookingEngine(network, Options, new EngineSettings { OnFact = Linger });
        var start = engine.Start(Start);
        var clock = new Clock(ClockSetting.Wall, time, start);
        var batch = new Batch(this, new Latest<Committed>(new Committed(start, Position: 0)), time, metrics);
        timekeeper = new Timekeeper(engine, batch, clock, time, metrics, Serilog.Core.Logger.None);
        writer = new Writer(timekeeper, batch, store, clock, metrics);
    }

    private static PlanningOptions Options { get; } = new() { Algorithm = "first-fit" };

    public TimeSpan TimeToAccept { get; set; }

    /// <summary>The system's clock is set back by an hour when so many more demands have been accepted.</summary>
    public int? AcceptsUntilSetBack { get; set; }

    /// <summary>Each event, and how long after its instant it was stored.</summary>
    public List<(Event Event, TimeSpan Lateness)> Stored { get; } = [];

    public double DecisionsOvertaken => metrics.DecisionsOvertaken.Value;

    /// <summary>Gives their answer.</summary>
    public Event[] Send(params Command[] commands)
    {
        var submission = new Submission(commands, wantsAnswer: true);
        Do(submission);
        return [.. submission.Answer!.Events.Select(json => EventJson.Read(json))];
    }

    public void WakeAt(Instant instant)
    {
        time.SetUtcNow(instant.ToDateTimeOffset());
        Do(new WakeUp());
    }

    public void Append(IReadOnlyList<Entry> entries)
    {
        var now = Instant.From(time.GetUtcNow());
        var events = entries.Where(entry => entry.Seq is not null).Select(entry => EventJson.Read(entry.Body));
        Stored.AddRange(events.Select(each => (each, now - each.Time)));
    }

    public void MarkPublished(long seq) => throw new NotSupportedException("Nothing publishes here.");

    public void Save(Snapshot snapshot) => throw new NotSupportedException("Nothing keeps house here.");

    public void Dispose() => store.Dispose();

    private void Do(InboxItem item)
    {
        _ = inbox.Put(item);
        writer.Drain(inbox, default);
    }

    private void Linger(Fact fact)
    {
        if (fact is not Published { Event: DemandAccepted })
            return;
        time.Advance(TimeToAccept);
        AcceptsUntilSetBack--;
        if (AcceptsUntilSetBack == 0)
            time.AdjustTime(time.GetUtcNow() - TimeSpan.FromHours(1));
        timekeeper.StandInIfNeeded(default);
    }
}
