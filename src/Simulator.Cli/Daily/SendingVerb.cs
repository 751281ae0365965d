using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

/// <summary>
/// A verb that sends one command, and tells what it caused. It exits with 1 if anything was turned down.
/// </summary>
internal abstract class SendingVerb : DaemonVerb
{
    /// <summary>Among a million ids, two are the same with a chance of one in 500.</summary>
    private const int DigitsInId = 12;

    private readonly Option<bool> dryRun =
        Flag.Switch("--dry-run", "Says what the daemon would answer, and changes nothing.");

    private readonly Option<TypedTime?> at =
        CommonFlags.Time("--at", "The command waits until then, and is judged then.");

    private readonly Option<string?> messageId =
        Flag.Text("--message-id", "ID", "Makes it safe to run again: a command whose id was seen before does nothing.");

    protected SendingVerb(string name)
        : base(name) => AddGroup(OptionGroup.Sending, dryRun, at, messageId, Json);

    protected static string RandomId() => RandomNumberGenerator.GetHexString(DigitsInId, lowercase: true);

    /// <summary>Several are carried out together, or not at all.</summary>
    protected static Command Together(IEnumerable<Command> commands)
    {
        Command[] all = [.. commands];
        return all is [var only] ? only : new CommandBatch([.. all]);
    }

    protected Instant JudgedAt(Call call, Instant now) => Instant.Max(call.Get(at)?.At(now) ?? now, now);

    /// <param name="now">By the daemon's clock, which times such as +2h count from.</param>
    protected abstract Command CommandOf(Call call, Instant now);

    protected sealed override async Task<int> Run(Call call, DaemonClient daemon)
    {
        var status = await daemon.GetStatus(CancellationToken.None);
        var now = status.Time;
        var when = call.Get(at)?.At(now);
        var isDryRun = call.Get(dryRun);
        var waits = when > now && !isDryRun;

        // Only its id can withdraw a command that waits.
        var id = call.Get(messageId) ?? (waits ? RandomId() : null);
        var command = TypedNodes.Of(call, status).Match(CommandOf(call, now)) with { At = when, MessageId = id };
        var body = CommandJson.Write(command);
        if (CommandJson.Read(body) is InvalidCommand invalid)
            throw new CommandLineException(invalid.Fault);

        var answers = isDryRun
            ? await daemon.WhatIfAll([body], CancellationToken.None)
            : await daemon.SubmitAll([body], CancellationToken.None);
        Summarise(command, answers, isDryRun, waits).Print(call.Terminal, call.Get(Json));
        return answers.Events.Any(each => each is DemandRejected or CommandRefused) ? Exit.Failed : Exit.Done;
    }

    private static Summary Summarise(Command command, Answers answers, bool isDryRun, bool waits)
    {
        var summary = new Summary();
        var isRepeat = answers.Repeats > 0;
        if (isDryRun)
            summary.Line("Dry run", "nothing has changed");
        if (isRepeat)
        {
            summary.Line("Seen before", "this --message-id was used already, so it did nothing");
        }
        else if (waits && answers.Events.Count == 0)
        {
            summary.Text("Waits until", "at", $"{command.At}");
            summary.Text("Message id", "messageId", command.MessageId!);
        }
        else if (answers.Events.Count == 0)
        {
            summary.Line("Events", "none");
        }

        summary.AddEvents(answers.Events);
        summary.Json["dryRun"] = isDryRun;
        summary.Json["repeated"] = isRepeat;
        var events = answers.Events.Select(each => JsonNode.Parse(EventJson.Write(each)));
        summary.Json["events"] = new JsonArray([.. events]);
        return summary;
    }
}
