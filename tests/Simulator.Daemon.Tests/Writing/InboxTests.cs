using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class InboxTests
{
    [Fact]
    public async Task A_full_queue_answers_429_and_has_done_nothing()
    {
        using var time = new GatedTime();
        await using var daemon = await Start(time: time);
        await daemon.Send(Book("first"));
        time.Close();
        var queued = new List<Task> { daemon.Api.Submit([Book("held")]) };
        await Wait.Until(() => time.IsHolding);
        while (daemon.Api.Health.Active!.Inbox.Count < Inbox.Capacity)
            queued.Add(daemon.Api.Submit([Book("first")]));

        var refusal = await Assert.ThrowsAsync<HttpRequestException>(() => daemon.Send(Book("one more")));
        time.Open();
        await Task.WhenAll(queued);

        Assert.Equal(HttpStatusCode.TooManyRequests, refusal.StatusCode);
        Assert.False(daemon.Api.State.HasSeen("one more"));
    }

    /// <summary>Holds up the writer, which is the one that asks for the time on a thread outside the pool.</summary>
    private sealed class GatedTime : TimeProvider, IDisposable
    {
        private readonly ManualResetEventSlim gate = new(true);

        public bool IsHolding { get; private set; }

        public void Close() => gate.Reset();

        public void Open() => gate.Set();

        public override long GetTimestamp()
        {
            if (!gate.IsSet && !Thread.CurrentThread.IsThreadPoolThread)
            {
                IsHolding = true;
                gate.Wait(Wait.Patience);
            }
            return base.GetTimestamp();
        }

        public void Dispose() => gate.Dispose();
    }
}
