namespace Simulator.Daemon.Tests;

/// <summary>
/// A broker that delivers commands at least once, and loses events and confirmations.
/// Its subscriber checks each event as it comes.
/// </summary>
internal sealed class FlakyBroker(IEnumerable<Command> commands, FaultInjector injector)
{
    private readonly List<Command> queue = [.. commands];
    private readonly List<Submission> unacknowledged = [];

    public List<Command> Acknowledged { get; } = [];

    /// <summary>What the subscriber has, with repeats dropped.</summary>
    public List<byte[]> Received { get; } = [];

    public bool IsDrained => queue.Count + unacknowledged.Count == 0;

    public void Deliver(Inbox inbox)
    {
        for (var count = injector.Random.Next(1, 5); count > 0 && queue.Count > 0; count--)
        {
            var command = queue[0];
            queue.RemoveAt(0);
            if (injector.Strikes(Fault.DelayedDelivery, 0.1))
            {
                Requeue(command);
                continue;
            }
            if (injector.Strikes(Fault.RepeatedDelivery, 0.1))
                Requeue(command);
            var submission = new Submission([command]);
            unacknowledged.Add(submission);
            _ = inbox.Put(submission);
        }
    }

    /// <summary>Takes the acknowledgements that the daemon has given.</summary>
    public void Settle()
    {
        foreach (var stored in unacknowledged.Where(each => each.Stored.IsCompletedSuccessfully).ToList())
        {
            unacknowledged.Remove(stored);
            Acknowledged.Add(stored.Commands[0]);
            if (injector.Strikes(Fault.LostAcknowledgement, 0.1))
                Requeue(stored.Commands[0]);
        }
    }

    public void Disconnect()
    {
        Settle();
        queue.InsertRange(0, unacknowledged.Select(each => each.Commands[0]));
        unacknowledged.Clear();
    }

    public IOutlet Connect() => new Connection(this, injector);

    private void Requeue(Command command) => queue.Insert(injector.Random.Next(queue.Count + 1), command);

    private void Receive(byte[] json)
    {
        var seq = EventJson.Read(json).Seq;
        Assert.InRange(seq, 1, Received.Count + 1);
        if (seq <= Received.Count)
            Assert.Equal(Received[(int)seq - 1], json);
        else
            Received.Add(json);
    }

    /// <summary>Once it has lost an event it carries no more, as with TCP.</summary>
    private sealed class Connection(FlakyBroker broker, FaultInjector injector) : IOutlet
    {
        private bool isBroken;

        public Task<int> Send(IReadOnlyList<Outgoing> messages, CancellationToken stop)
        {
            foreach (var message in messages)
            {
                isBroken = isBroken || injector.Strikes(Fault.LostEvent, 0.02);
                if (!isBroken)
                    broker.Receive(message.Body);
            }
            return isBroken || injector.Strikes(Fault.LostConfirmation, 0.1)
                ? Task.FromException<int>(new BrokerException("The connection broke."))
                : Task.FromResult(0);
        }
    }
}
