using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Cli;

internal sealed class FeedVerb : Verb
{
    private readonly Option<bool> dryRun = Flag.Switch(
        "--dry-run", "Says what the daemon would answer, each command at its instant, and changes nothing. Needs --server.");
    private readonly Option<bool> withdraw = Flag.Switch(
        "--withdraw", "Takes back those of the commands that still wait. Give the options that they were fed with.");
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly ConnectionFlags places = new();
    private readonly FeedFlags feeding = new();
    private readonly InputFlags reading = new();
    private readonly Settings settings = new();

    public FeedVerb()
        : base("feed", "Sends demands, a trace or commands to a daemon. Feeding a table twice books it once.")
    {
        Add(feeding.Paths);
        AddOptions([places.Server, places.Broker, places.Name, settings.File, dryRun, withdraw, json, .. feeding.All, .. reading.All]);
    }

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, [places.Server, places.Broker, places.Name]);
        Call.CheckFiles(call.Get(feeding.Paths));
        if (call.Get(withdraw) && feeding.ShiftsToNow(call))
            throw new UsageException("--withdraw needs the instant that --shift now stood for, which feed printed at the time.");
        var (broker, client) = places.DaemonOf(call);
        using var server = client;
        if (call.Get(dryRun) && server is null)
            throw new UsageException("--dry-run needs --server, since the broker carries no answers.");

        InputFile[] files = [.. call.Get(feeding.Paths).Select(path => InputFile.Open(path, reading.Read(call)))];
        var commands = Read(call, files, server is null ? null : (await server.Status(default)).Time);
        var bodies = call.Get(withdraw) ? Withdrawals(call, commands) : commands.Select(fed => fed.Body);
        var summary = new Summary();
        if (call.Get(dryRun))
            await Try(server!, bodies, summary);
        else
            await Send(call, new Feeder(bodies), broker, server, summary);
        summary.Print(call.Terminal, call.Get(json));
        return Exit.Done;
    }

    private static async Task Try(ServerClient server, IEnumerable<byte[]> bodies, Summary summary)
    {
        var answers = new FeedAnswers();
        Array.ForEach(await server.Post("what-if?ahead=true", bodies, default), answers.Take);
        summary.Line("Dry run", "nothing has changed");
        answers.AddTo(summary);
    }

    private static IEnumerable<byte[]> Withdrawals(Call call, IEnumerable<FedCommand> commands)
    {
        var nameless = 0;
        foreach (var command in commands.Select(fed => fed.Command).Where(command => command.At is not null))
        {
            if (command.MessageId is { } id)
                yield return CommandJson.Write(new WithdrawCommand(id));
            else
                nameless++;
        }
        if (nameless > 0)
            call.Note($"{Words.Count(nameless, "command")} with no messageId cannot be withdrawn.");
    }

    private async Task Send(Call call, Feeder feeder, BrokerAddress? broker, ServerClient? server, Summary summary)
    {
        var answers = new FeedAnswers();
        try
        {
            using var progress = call.Get(feeding.Paths) is ["-"] ? null : new ProgressLine(call.Terminal, () => $"{feeder.Sent:N0} sent");
            await (broker is null ? feeder.To(server!, answers.Take, default) : feeder.To(broker, places.NamesOf(call), default));
        }
        catch when (feeder.Sent > 0)
        {
            call.Note($"{Words.Count(feeder.Sent, "command")} got through, and perhaps some more. Rows, and commands with a messageId, are safe to feed again.");
            throw;
        }
        summary.Count("Sent", "sent", feeder.Sent);
        if (broker is not null)
        {
            summary.Line("Answers", "come as events, which 'sldsim watch' shows");
            return;
        }
        answers.AddTo(summary);
        FeedAnswers.AddStatus(summary, await server!.Status(default));
    }

    /// <param name="daemonTime">Only HTTP tells it.</param>
    private IEnumerable<FedCommand> Read(Call call, InputFile[] files, Instant? daemonTime)
    {
        if (call.Get(feeding.Paths) is ["-"] && files[0].Kind == InputKind.Commands && !feeding.MovesCommands(call))
            return files[0].ReadCommands().Select(FedCommand.Of);

        const string Remedy = "--shift now --lead 0 starts it now.";
        var now = daemonTime ?? Instant.From(DateTimeOffset.UtcNow);
        var options = feeding.Read(call, now);
        var feed = new CommandFeed(files, options);
        if (feeding.ShiftsToNow(call))
            call.Note($"Here --shift now is --shift {options.ShiftTo}.");
        if (feed is { FirstSetUp: not null, Last: { } last } && last <= now && !call.Get(withdraw))
        {
            if (daemonTime is not null)
                throw new UsageException($"The input ends at {last}, and the daemon's time is {now}, so nothing was sent. {Remedy}");
            call.Note($"The input ends at {last}, so a daemon on the wall clock will reject it as past. {Remedy}");
        }
        return feed;
    }
}
