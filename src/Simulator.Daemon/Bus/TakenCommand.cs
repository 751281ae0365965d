namespace Simulator.Daemon;

/// <summary>A command from the broker. Making one puts it in the writer's queue.</summary>
internal sealed class TakenCommand
{
    private readonly Request request;
    private readonly Submission submission;
    private readonly ReplyQueue replies;

    public TakenCommand(Request request, Inbox inbox, ReplyQueue replies)
    {
        this.request = request;
        this.replies = replies;
        submission = new Submission([request.Command], request.WantsAnswer);
        Stored = inbox.Put(submission);

        // Its answer waits for a search, and the queue must not. An empty submission shows when the command is on disk.
        if (request is { WantsAnswer: true, Command: OptimizePlan })
            Stored = inbox.Put(new Submission([]));
    }

    /// <inheritdoc cref="InboxItem.Stored"/>
    public Task Stored { get; }

    /// <summary>Is called once the command is stored. An answer that is not ready follows when it is.</summary>
    /// <returns>A task for each reply that is now on its way.</returns>
    public IReadOnlyList<Task> SendReplies()
    {
        if (!request.WantsAnswer)
            return [];
        if (submission.Stored.IsCompletedSuccessfully)
            return SendNow();
        _ = SendLater().Quietly();
        return [];
    }

    private async Task SendLater()
    {
        await submission.Stored;
        SendNow();
    }

    private List<Task> SendNow()
    {
        var sending = new List<Task>();
        foreach (var reply in request.RepliesWith(submission.Answer!))
            sending.Add(replies.Send(reply));
        return sending;
    }
}
