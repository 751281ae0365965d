namespace Simulator.Daemon;

internal static class AnswerRule
{
    /// <summary>
    /// Whether a decision made for a command is part of its answer.
    /// What falls due during an advance was not caused by it.
    /// </summary>
    public static bool IsAnsweredBy(this Command command, Decision decision) =>
        command is not AdvanceClock || RefusesAdvance(decision, command.MessageId);

    private static bool RefusesAdvance(Decision decision, string? messageId) => decision.Events
        .OfType<CommandRefused>()
        .Any(refused => refused.CommandType == "clock.advance" && refused.Command == messageId);
}
