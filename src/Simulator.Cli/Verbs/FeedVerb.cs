using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Cli;

internal sealed class FeedVerb : Verb
{
    private readonly Option<bool> dryRun = Flag.Switch(
        "--dry-run",
        "Says what the daemon would answer, each command at its instant, and changes nothing. Needs --server.");

    private readonly Option<bool> withdraw = Flag.Switch(
        "--withdraw",
        "Takes back those of the commands that still wait. Give the options that they were fed with.");

    private readonly Option<bool> strict = Flag.Switch(
        "--strict",
        "Exits with 1 if a demand was rejected, or a command was refused or has no answer.");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly ConnectionFlags connections = new();
    private readonly FeedFlags feeding = new();
    private readonly InputFlags reading = new();
    private readonly SettingsFlag settings = new();

    public FeedVerb()
        : base("feed")
    {
        Description = "Sends demands, a trace or commands to a daemon. "
            + "Feeding a table twice, for the same times, books it once.";
        Add(feeding.Paths);
        AddOptions(dryRun, withdraw, strict, json);
        AddGroup(OptionGroup.Daemon, [.. connections.ForClients, settings.Option]);
        AddGroup(OptionGroup.Feeding, feeding.All);
        AddGroup(OptionGroup.Reading, reading.ForDemands);
    }

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, connections.ForClients);
        FilePaths.Check(call.Get(feeding.Paths));
        if (call.Get(withdraw) && feeding.ShiftsToNow(call))
        {
            throw new CommandLineException(
                "--withdraw needs the instant that --shift now stood for, which feed printed at the time.");
        }
        var daemon = connections.DaemonOf(call);
        using var server = daemon.Server;
        if (call.Get(dryRun) && server is null)
            throw new CommandLineException("--dry-run needs --server, since the broker carries only real commands.");

        if (call.Get(dryRun))
            call.NoteIdle(connections.Broker, "a dry run goes to --server");

        InputFile[] files = [.. feeding.OpenFiles(call, reading.Read(call))];
        var status = server is null ? null : await server.GetStatus(CancellationToken.None);
        var commands = Read(call, files, status);
        var bodies = call.Get(withdraw) ? Withdrawals(call, commands) : commands.Select(fed => fed.Body);
        var answers = new FeedAnswers();
        var feeder = new Feeder(bodies, answers, call.Note);
        var summary = call.Get(dryRun)
            ? await DryRun(server!, [.. bodies], answers)
            : await Send(call, feeder, answers, daemon.Broker, server);
        reading.NoteIdle(call);
        feeding.NoteIdle(call, reading);
        summary.Print(call.Terminal, call.Get(json));

        var fellShort = answers.TurnedDown > 0 || answers.Answered < feeder.Sent;
        return call.Get(strict) && fellShort ? Exit.Failed : Exit.Done;
    }

    private static async Task<Summary> DryRun(DaemonClient server, byte[][] bodies, FeedAnswers answers)
    {
        answers.Take(await server.WhatIfAll(bodies, CancellationToken.None), bodies.Length);

        var summary = new Summary();
        summary.Line("Dry run", "nothing has changed");
        answers.AddTo(summary);
        return summary;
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

    /// <summary>Refuses an input that is all past or, where the daemon's time is only a guess, warns of it.</summary>
    private static void TellOfPast(Call call, Instant last, Instant? daemonTime)
    {
        const string Remedy = "--shift now --lead 0 starts it now.";
        if (daemonTime is { } now)
        {
            throw new CommandLineException(
                $"The input ends at {last}, and the daemon's time is {now}, so nothing was sent. {Remedy}");
        }
        call.Note($"The input ends at {last}, so a daemon on the wall clock will reject it as past. {Remedy}");
    }

    private async Task<Summary> Send(
        Call call, Feeder feeder, FeedAnswers answers, BrokerAddress? broker, DaemonClient? server)
    {
        try
        {
            using var progress = feeding.ReadsOnlyStandardInput(call)
                ? null
                : new ProgressLine(call.Terminal, () => $"{feeder.Sent:N0} sent");
            if (broker is null)
                await feeder.To(server!, CancellationToken.None);
            else
                await feeder.To(broker, connections.NamesOf(call), CancellationToken.None);
        }
        catch when (feeder.Sent > 0)
        {
            call.Note($"{Words.Count(feeder.Sent, "command")} got through, and perhaps some more. "
                + "Rows, and commands with a messageId, are safe to feed again.");
            throw;
        }

        var summary = new Summary();
        summary.Count("Sent", "sent", feeder.Sent);
        var unanswered = feeder.Sent - answers.Answered;
        if (unanswered > 0)
            summary.Count("Unanswered", "unanswered", unanswered);
        if (unanswered == 0 || answers.Answered > 0)
            answers.AddTo(summary);
        if (broker is null)
            FeedAnswers.AddStatus(summary, await server!.GetStatus(CancellationToken.None));
        return summary;
    }

    /// <param name="status">Only HTTP tells it.</param>
    private IEnumerable<FedCommand> Read(Call call, InputFile[] files, DaemonStatus? status)
    {
        // Commands that are typed or piped go out as they come, and do not wait for the end of the input.
        if (feeding.ReadsOnlyStandardInput(call) && files[0].Kind == InputKind.Commands && !feeding.MovesCommands(call))
            return FedCommand.In(files[0]);

        var now = status?.Time ?? Instant.From(DateTimeOffset.UtcNow);
        var options = feeding.Read(call, now) with
        {
            HasModes = status?.HasModes,
            Nodes = status?.Nodes is { } nodes ? new NodeNames(nodes, status.Spans) : null,
        };
        var feed = new CommandFeed(files, options);
        if (feed.IgnoresModes)
            call.Note(DemandFile.ModeIgnored);

        if (feeding.ShiftsToNow(call))
            call.Note($"Here --shift now is --shift {options.ShiftTo}. Give that to repeat or withdraw this feed.");
        if (feed is { FirstSetUp: not null, Last: { } last } && last <= now && !call.Get(withdraw))
            TellOfPast(call, last, status?.Time);
        return feed;
    }
}
