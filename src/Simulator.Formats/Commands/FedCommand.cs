using System.IO.Hashing;
using System.Text;
using System.Text.Json;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>A command on its way to an engine.</summary>
/// <param name="Line">The line that it was read from, if it goes as it stood.</param>
internal readonly record struct FedCommand(Command Command, byte[]? Line = null)
{
    /// <summary>What to send.</summary>
    public byte[] Body => Line ?? CommandJson.Write(Command);

    public static FedCommand Of(CommandLine line)
    {
        var body = Encoding.UTF8.GetBytes(line.Text);
        return new FedCommand(CommandJson.Read(body), body);
    }

    /// <summary>
    /// A row's submission. Its <c>messageId</c> is a hash of the rest, so the same row is the same message whenever it is fed.
    /// </summary>
    public static FedCommand Of(DemandRow row, string id, TimeSpan? lead)
    {
        Window? window = row.Repeat is null ? row.Demand.Window : null;
        var submit = SubmitDemand.Of(row.Demand) with
        {
            Id = id,
            SetUp = window?.Start,
            TearDown = window?.End,
            Tags = row.Tags is null ? null : JsonElement.Parse(row.Tags),
            Duration = row.Duration,
            Repeat = row.Repeat is { } repeat ? new Repeat(repeat.Cron, repeat.Until, repeat.TimeZone) : null,
            At = window?.Start - lead,
        };

        // Reading it back judges it just as a daemon would, whatever the row holds.
        var messageId = Convert.ToHexStringLower(XxHash128.Hash(CommandJson.Write(submit)), 0, 12);
        return new FedCommand(CommandJson.Read(CommandJson.Write(submit with { MessageId = messageId })));
    }

    /// <summary>
    /// The command at another time, and with a suffix on the ids that its sender chose. What is no command stays as it is.
    /// </summary>
    public FedCommand Moved(TimeSpan shift, string suffix)
    {
        if (Command is InvalidCommand || (shift == TimeSpan.Zero && suffix == ""))
            return this;
        var moved = Command switch
        {
            SubmitDemand c => c with
            {
                Id = c.Id + suffix,
                SetUp = c.SetUp + shift,
                TearDown = c.TearDown + shift,
                Repeat = c.Repeat is { } r ? r with { Until = r.Until + shift } : null,
            },
            ChangeDemand c => c with { Id = c.Id + suffix, SetUp = c.SetUp + shift, TearDown = c.TearDown + shift },
            ScheduleMaintenance c => c with { Id = c.Id + suffix, Start = c.Start + shift, End = c.End + shift },
            TargetedCommand c and (CancelDemand or CancelMaintenance or WithdrawCommand) => c with { Id = c.Id + suffix },
            Fail c => c with { Until = c.Until + shift },
            AdvanceClock c => c with { To = c.To + shift },
            _ => Command,
        };
        return new FedCommand(
            CommandJson.Read(
                CommandJson.Write(moved with { At = moved.At + shift, MessageId = moved.MessageId is { } id ? id + suffix : null })));
    }
}
