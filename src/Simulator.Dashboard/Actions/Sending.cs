namespace Simulator.Dashboard;

/// <summary>Some commands, who sends them, and what they meet.</summary>
internal sealed record Sending(IReadOnlyList<Command> Commands, Caller Caller, EngineState Before, Instant Now)
{
    /// <summary>
    /// In a trial, a command for a later instant is judged then. In earnest it waits, and nothing is said.
    /// </summary>
    public bool IsTrial { get; init; }

    /// <summary>The line of a file that holds the command of this type and id, if just one does.</summary>
    public Func<string?, string?, int?> LineOf { get; init; } = (_, _) => null;

    /// <summary>Those that were not seen before.</summary>
    public IEnumerable<Command> Fresh =>
        Commands.Where(command => command.MessageId is not { } id || !Before.HasSeen(id, Caller.Name));
}
