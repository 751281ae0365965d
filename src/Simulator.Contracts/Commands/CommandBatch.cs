namespace Simulator.Contracts;

/// <summary>
/// Commands that are all carried out, in order, or none is. They have no <see cref="Command.MessageId"/> or
/// <see cref="Command.At"/> of their own, and none is a batch or about the clock.
/// </summary>
[MessageJson]
public sealed record CommandBatch(ImmutableArray<Command> Commands) : Command("batch")
{
    /// <summary>Why it is no batch, whatever its commands would do, or null.</summary>
    internal string? Fault
    {
        get
        {
            if (Commands.Length is 0 or > Limits.BatchCommands)
            {
                var most = Words.Count(Limits.BatchCommands, "command");
                return $"commands must hold from 1 to {most}, and holds {Commands.Length}.";
            }

            return Commands.Select((command, place) => FaultOf(command) is { } fault ? About(place, fault) : null)
                .FirstOrDefault(fault => fault is not null);
        }
    }

    /// <summary>A batch's commands, or else the command itself.</summary>
    internal static IEnumerable<Command> PartsOf(Command command) => (command as CommandBatch)?.Commands ?? [command];

    /// <summary>A sentence about one of its commands, which says which.</summary>
    internal static string About(int place, string sentence) => $"commands[{place}]: {sentence}";

    private static string? FaultOf(Command command) => command switch
    {
        InvalidCommand invalid => invalid.Fault,
        CommandBatch => "A batch cannot hold a batch.",
        AdvanceClock or SetClock => $"A batch happens in one instant, so it cannot hold {command.Type}.",
        { At: not null } => "at belongs to the batch, and not to a command in it.",
        { MessageId: not null } => "messageId belongs to the batch, and not to a command in it.",
        _ => null,
    };
}
