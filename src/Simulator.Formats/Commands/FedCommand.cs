using System.Collections.Immutable;
using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>A command on its way to an engine.</summary>
/// <param name="Line">The line that it was read from, if it goes as it stood.</param>
internal readonly record struct FedCommand(Command Command, byte[]? Line = null)
{
    private const int HashBytes = 12;

    /// <summary>Where it stands in its file. A trace's demands stand on no one line.</summary>
    public int? LineNumber { get; init; }

    /// <summary>What to send.</summary>
    public byte[] Body => Line ?? CommandJson.Write(Command);

    public static FedCommand Of(CommandLine line)
    {
        var body = Encoding.UTF8.GetBytes(line.Text);
        return new FedCommand(CommandJson.Read(body), body) { LineNumber = line.Number };
    }

    /// <summary>
    /// The commands of a file, each as soon as it has arrived. The first few bad ones get a note, since a daemon's
    /// refusal cannot name their lines.
    /// </summary>
    public static IEnumerable<FedCommand> In(InputFile file)
    {
        var faults = 0;
        foreach (var fed in file.ReadCommands().Select(Of))
        {
            if (fed.Command is InvalidCommand invalid && faults < Findings.MostFaults)
            {
                faults++;
                file.Note?.Invoke(new InputFault(file.Name, invalid.Fault) { Line = fed.LineNumber }.ToString());
            }
            yield return fed;
        }
    }

    /// <summary>Reading a command back judges it just as a daemon would, whatever it holds.</summary>
    public static FedCommand AsReceived(Command command, int? lineNumber) =>
        new(CommandJson.Read(CommandJson.Write(command))) { LineNumber = lineNumber };

    public static SubmitDemand SubmissionOf(DemandRow row, string id, TimeSpan? lead)
    {
        Window? window = row.Repeat is null ? row.Demand.Window : null;
        return SubmitDemand.Of(row.Demand) with
        {
            Id = id,
            SetUp = window?.Start,
            TearDown = window?.End,
            Tags = row.Tags is null ? null : JsonElement.Parse(row.Tags),
            Duration = row.Duration,
            Repeat = row.Repeat is { } repeat ? new Repeat(repeat.Cron, repeat.Until, repeat.TimeZone) : null,
            At = window?.Start - lead,
        };
    }

    /// <summary>
    /// Gives a row's submission a hash of itself as its <c>messageId</c>, so it is the same message whenever it is fed.
    /// </summary>
    /// <param name="hasModes">See <see cref="FeedOptions.HasModes"/>.</param>
    public static SubmitDemand WithMessageId(SubmitDemand submit, bool? hasModes)
    {
        // Without modes the store may be one of release 0.1.0, which knows a row by its lightpaths.
        var inLightpaths = submit with { Gbps = null, Mode = null };
        var sent = hasModes is false ? inLightpaths : submit;
        return sent with { MessageId = Hash(CommandJson.Write(hasModes is true ? submit : inLightpaths)) };
    }

    public static string Hash(ReadOnlySpan<byte> content) =>
        Convert.ToHexStringLower(XxHash128.Hash(content), 0, HashBytes);

    /// <summary>
    /// The command at another time, with a suffix on the ids that its sender chose. What is no command stays as it is.
    /// </summary>
    public FedCommand Moved(TimeSpan shift, string suffix)
    {
        if (Command is InvalidCommand || (shift == TimeSpan.Zero && suffix == ""))
            return this;
        var moved = Shifted(Renamed(Command, suffix), shift) with
        {
            At = Command.At + shift,
            MessageId = Command.MessageId is { } id ? id + suffix : null,
        };
        return AsReceived(moved, LineNumber);
    }

    private static Command Renamed(Command command, string suffix) => command switch
    {
        CommandBatch batch => batch with { Commands = [.. batch.Commands.Select(each => Renamed(each, suffix))] },
        SubmitDemand submit => submit with { Id = submit.Id + suffix, Terms = Renamed(submit.Terms, suffix) },
        ChangeDemand change => change with { Id = change.Id + suffix, Terms = Renamed(change.Terms, suffix) },
        TargetedCommand targeted when HasSendersId(targeted) => targeted with { Id = targeted.Id + suffix },
        _ => command,
    };

    private static DemandTerms Renamed(DemandTerms terms, string suffix) =>
        terms with { DiverseFrom = terms.DiverseFrom?.Select(id => id + suffix).ToImmutableArray() };

    /// <summary>The other commands name a part of the network.</summary>
    private static bool HasSendersId(TargetedCommand command) =>
        command is RerouteDemand or CancelDemand or WithdrawCommand
            or ScheduleMaintenance or ChangeMaintenance or CancelMaintenance;

    private static Command Shifted(Command command, TimeSpan shift) => command switch
    {
        SubmitDemand submit => submit with
        {
            SetUp = submit.SetUp + shift,
            TearDown = submit.TearDown + shift,
            Repeat = submit.Repeat is { } repeat ? repeat with { Until = repeat.Until + shift } : null,
        },
        ChangeDemand change => change with { SetUp = change.SetUp + shift, TearDown = change.TearDown + shift },
        ScheduleMaintenance schedule => schedule with { Start = schedule.Start + shift, End = schedule.End + shift },
        ChangeMaintenance change => change with { Start = change.Start + shift, End = change.End + shift },
        CommandBatch batch => batch with { Commands = [.. batch.Commands.Select(each => Shifted(each, shift))] },
        Fail fail => fail with { Until = fail.Until + shift },
        AdvanceClock advance => advance with { To = advance.To + shift },
        _ => command,
    };
}
