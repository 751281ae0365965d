namespace Simulator.Daemon.Tests;

/// <summary>
/// The real writer, journal and publisher on one thread, stepped in a seeded order while everything around them fails.
/// What was stored is then compared with a bare engine that met no fault, and was never woken but for a command.
/// </summary>
internal sealed class World : IDisposable
{
    /// <summary>Each kind of step, as often as it is to be drawn.</summary>
    private static readonly Step[] Mix =
    [
        Step.Write, Step.Write, Step.Write,
        Step.Publish, Step.Publish,
        Step.Deliver, Step.Deliver,
        Step.PassTime,
        Step.KeepHouse,
        Step.Replan,
    ];

    /// <summary>Thousands of commits wait less for a folder in memory.</summary>
    private static readonly string Scratch = Directory.Exists("/dev/shm") ? "/dev/shm" : Path.GetTempPath();

    private readonly DirectoryInfo folder =
        Directory.CreateDirectory(Path.Combine(Scratch, $"sldsim-{Guid.NewGuid():N}"));
    private readonly FakeTimeProvider time = new(Given.Time("06:00").ToDateTimeOffset());
    private readonly FaultInjector injector;
    private readonly Network network;
    private readonly PlanningOptions options;
    private readonly Command[] script;
    private readonly FlakyBroker broker;

    /// <summary>The events as HTTP would have shown them, the moment that it could.</summary>
    private readonly List<byte[]> shown = [];

    /// <summary>The proposals given to the writer, by the changes that they knew of.</summary>
    private readonly Dictionary<long, Proposal> proposals = [];

    private Machine machine;
    private IOutlet outlet;
    private int lives;

    public World(int seed, Dictionary<Fault, int> faults)
    {
        injector = new FaultInjector(seed, faults);
        network = Given.RandomNetwork(injector.Random, nodes: 5, chords: 2, wavelengths: 4);
        options = new PlanningOptions
        {
            Conversion = (Conversion)(seed % 2),
            Algorithm = seed % 3 == 0 ? "first-fit" : "auto",
            Effort = 0.01,
            Threads = 1,
            Seed = seed,
        };
        script = Script.For(network, injector.Random);
        broker = new FlakyBroker(script, injector);
        machine = Boot();
        outlet = broker.Connect();
    }

    private enum Step
    {
        Write,
        Publish,
        Deliver,
        PassTime,
        KeepHouse,
        Replan,
    }

    private ActiveDaemon Active => machine.Active;

    private string StorePath => Path.Combine(folder.FullName, $"{lives}.db");

    public async Task Run()
    {
        while (!broker.IsDrained)
            await Attempt(Mix[injector.Random.Next(Mix.Length)]);

        injector.IsOff = true;
        time.Advance(TimeSpan.FromDays(2));
        _ = Active.Inbox.Put(new WakeUp());
        await Attempt(Step.Write);
        while (Active.Publisher.Unpublished > 0)
            await Attempt(Step.Publish);

        byte[][] stored = [.. StoredEvents(0, Active.State.Seq)];
        var expected = WithoutFaults().SelectMany(decision => decision.Events).Select(EventJson.Write);
        Assert.Equal(stored, broker.Received);
        Assert.Equal(stored, shown);
        Assert.Equal(Lines(expected), Lines(stored));
    }

    public void Dispose()
    {
        machine.Dispose();
        folder.Delete(recursive: true);
    }

    private static IEnumerable<string> Lines(IEnumerable<byte[]> events) =>
        events.Select(System.Text.Encoding.UTF8.GetString);

    private IEnumerable<byte[]> StoredEvents(long after, long through) =>
        Active.Store.ReadEvents(after, through).Select(each => each.Json);

    private async Task Attempt(Step step)
    {
        try
        {
            await Do(step);
            if (!injector.Strikes(Fault.CrashBetweenSteps, 0.02))
                return;
        }
        catch (BrokerException)
        {
            outlet = broker.Connect();
            return;
        }
        catch (StoreUnavailableException)
        {
            // A failed commit ends the daemon's serving, just as a crash does.
        }
        finally
        {
            broker.Settle();
            shown.AddRange(StoredEvents(shown.Count, Active.State.Seq));
        }
        Reboot();
    }

    private async Task Do(Step step)
    {
        switch (step)
        {
            case Step.Write:
                Active.Writer.Drain(Active.Inbox, default);
                break;
            case Step.Publish:
                await Active.Publisher.SendWindow(outlet, default);
                break;
            case Step.Deliver:
                broker.Deliver(Active.Inbox);
                break;
            case Step.PassTime:
                time.Advance(TimeSpan.FromMilliseconds(injector.Random.Next(2 * 3_600_000)));
                if (!injector.Strikes(Fault.LateWakeUp, 0.5))
                    _ = Active.Inbox.Put(new WakeUp());
                break;
            case Step.KeepHouse:
                Active.Publisher.SaveCursor();
                Active.SaveSnapshot(after: 30);
                break;
            case Step.Replan when Active.Engine.WantsReplan(Active.State):
                var changes = Active.State.Backlog.Changes;
                if (!proposals.ContainsKey(changes))
                    proposals.Add(changes, Active.Engine.Propose(Active.State, default));
                _ = Active.Inbox.Put(new Adoption(proposals[changes]));
                break;
        }
    }

    private void Reboot()
    {
        lives++;
        machine.Crash(StorePath);
        machine.Dispose();
        broker.Disconnect();
        time.Advance(TimeSpan.FromMinutes(injector.Random.Next(30)));
        machine = Boot();
        outlet = broker.Connect();

        foreach (var command in broker.Acknowledged)
            Assert.True(Active.State.HasSeen(command.MessageId!), $"{command} was acknowledged, and is lost.");
        Assert.Equal(shown, StoredEvents(0, shown.Count));
    }

    private Machine Boot() => new(StorePath, SettingsFor, injector);

    private DaemonSettings SettingsFor(Store store) =>
        new() { Store = store, Network = network, Options = options, Time = time };

    /// <summary>The journal tells only when each command and proposal was taken. The rest is decided again.</summary>
    private IEnumerable<Decision> WithoutFaults()
    {
        var engine = Active.Engine;
        var now = Given.Time("06:00");
        var untaken = script.ToDictionary(command => command.MessageId!);
        var decisions = new List<Decision> { new(engine.Start(now), []) };
        foreach (var entry in Active.Store.ReadFacts(0, Active.Committed.Value.Position))
        {
            var fact = FactJson.Read(entry.Body);
            now = (fact as ClockMoved)?.Time ?? now;
            if (fact is MessageTaken taken)
            {
                Assert.True(untaken.Remove(taken.MessageId, out var command), $"{taken.MessageId} was applied twice.");
                decisions.AddRange(engine.Handle(decisions[^1].State, command, now));
            }
            else if (fact is Replanned replanned)
            {
                decisions.AddRange(engine.Advance(decisions[^1].State, now));
                decisions.Add(engine.Adopt(decisions[^1].State, proposals[replanned.Changes]));
            }
        }
        Assert.Empty(untaken);
        return decisions.Concat(engine.Advance(decisions[^1].State, now));
    }
}
