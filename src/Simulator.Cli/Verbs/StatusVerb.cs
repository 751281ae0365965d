namespace Simulator.Cli;

internal sealed class StatusVerb : DaemonVerb
{
    public StatusVerb()
        : base("status")
    {
        Description =
            "Says where a daemon stands: its time, its bookings and their cost. A customer is told only of its own.";
        AddOptions(Json);
    }

    protected override async Task<int> Run(Call call, DaemonClient daemon)
    {
        var answer = await daemon.GetStatusJson(CancellationToken.None);
        var status = Read<DaemonStatus>(answer);
        var summary = new Summary();
        summary.Line("You are", status.Caller is { } caller ? $"{caller}, as {status.Role}" : $"an {status.Role}");
        summary.Line("Clock", $"{answer["clock"]}");
        foreach (var name in new[] { "Bookings", "Lit", "Interrupted", "Accepted", "Rejected" })
        {
            if ((double?)answer[name.ToLowerInvariant()] is { } count)
                summary.Line(name, Summary.Number(count));
        }

        FeedAnswers.AddStatus(summary, status);
        Print(call, summary, answer);
        return Exit.Done;
    }
}
