namespace Simulator.Daemon.Tests;

/// <summary>
/// The real writer, journal and publisher on one thread, stepped in a seeded order while everything around them fails.
/// What was stored is then compared with a bare engine that met no fault, and was never woken but for a command.
/// </summary>
internal sealed class World : IDisposable
{
    private const int Writing = 0, Publishing = 3;

    // Thousands of commits wait less for a folder in memory.
    private readonly DirectoryInfo folder = Directory.CreateDirectory(
        Path.Combine(Directory.Exists("/dev/shm") ? "/dev/shm" : Path.GetTempPath(), $"sldsim-{Guid.NewGuid():N}"));
    private readonly FakeTimeProvider time = new(Given.Time("06:00").ToDateTimeOffset());
    private readonly Fate fate;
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
        fate = new Fate(seed, faults);
        network = Given.RandomNetwork(fate.Random, nodes: 5, chords: 2, wavelengths: 4);
        options = new PlanningOptions
        {
            Conversion = (Conversion)(seed % 2),
            Algorithm = seed % 3 == 0 ? "first-fit" : "auto",
            Effort = 0.01,
            Threads = 1,
            Seed = seed,
        };
        script = Script.For(network, fate.Random);
        broker = new FlakyBroker(script, fate);
        (machine, outlet) = (Boot(), broker.Connect());
    }

    private ActiveDaemon Active => machine.Active;

    private string StorePath => Path.Combine(folder.FullName, $"{lives}.db");

    public async Task Run()
    {
        while (!broker.IsDrained)
            await Step(fate.Random.Next(10));

        fate.IsKind = true;
        time.Advance(TimeSpan.FromDays(2));
        _ = Active.Inbox.Put(new WakeUp());
        await Step(Writing);
        while (Active.Publisher.Unpublished > 0)
            await Step(Publishing);

        byte[][] stored = [.. Active.Store.ReadEvents(0, Active.State.Seq).Select(e => e.Json)];
        Assert.Equal(stored, broker.Received);
        Assert.Equal(stored, shown);
        Assert.Equal(Lines(stored), Lines(WithoutFaults().SelectMany(decision => decision.Events).Select(EventJson.Write)));
    }

    public void Dispose()
    {
        machine.Dispose();
        folder.Delete(recursive: true);
    }

    private static IEnumerable<string> Lines(IEnumerable<byte[]> events) => events.Select(System.Text.Encoding.UTF8.GetString);

    private async Task Step(int step)
    {
        try
        {
            await Do(step);
            if (!fate.Strikes(Fault.CrashBetweenSteps, 0.02))
                return;
        }
        catch (BrokerException)
        {
            outlet = broker.Connect();
            return;
        }
        catch (StoreUnavailableException)
        {
            // A failed commit ends the active, just as a crash does.
        }
        finally
        {
            broker.Settle();
            shown.AddRange(Active.Store.ReadEvents(shown.Count, Active.State.Seq).Select(e => e.Json));
        }
        Reboot();
    }

    private async Task Do(int step)
    {
        switch (step)
        {
            case >= Writing and < Publishing:
                Active.Writer.Drain(Active.Inbox, default);
                break;
            case Publishing or 4:
                await Active.Publisher.SendWindow(outlet, default);
                break;
            case 5 or 6:
                broker.Deliver(Active.Inbox);
                break;
            case 7:
                time.Advance(TimeSpan.FromMilliseconds(fate.Random.Next(2 * 3_600_000)));
                if (!fate.Strikes(Fault.LateWakeUp, 0.5))
                    _ = Active.Inbox.Put(new WakeUp());
                break;
            case 8:
                Active.Publisher.SaveCursor();
                Active.SaveSnapshot(after: 30);
                break;
            case 9 when Active.Engine.WantsReplan(Active.State):
                if (!proposals.TryGetValue(Active.State.Backlog.Changes, out var proposal))
                    proposals[Active.State.Backlog.Changes] = proposal = Active.Engine.Propose(Active.State, default);
                _ = Active.Inbox.Put(new Adoption(proposal));
                break;
        }
    }

    private void Reboot()
    {
        lives++;
        machine.Crash(StorePath);
        machine.Dispose();
        broker.Disconnect();
        time.Advance(TimeSpan.FromMinutes(fate.Random.Next(30)));
        (machine, outlet) = (Boot(), broker.Connect());

        Assert.All(broker.Acknowledged,
            command => Assert.True(Active.State.HasSeen(command.MessageId!), $"{command} was acknowledged, and is lost."));
        Assert.Equal(shown, Active.Store.ReadEvents(0, shown.Count).Select(e => e.Json));
    }

    private Machine Boot() =>
        new(StorePath, store => new DaemonSettings { Store = store, Network = network, Options = options, Time = time }, fate);

    /// <summary>The journal tells only when each command and proposal was taken. All that follows from them is decided again.</summary>
    private IEnumerable<Decision> WithoutFaults()
    {
        var (engine, now, untaken) = (Active.Engine, Given.Time("06:00"), script.ToDictionary(command => command.MessageId!));
        var decisions = new List<Decision> { new(engine.Start(now), []) };
        foreach (var fact in Active.Store.ReadFacts(0, Active.Committed.Value.Position).Select(entry => FactJson.Read(entry.Body)))
        {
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
