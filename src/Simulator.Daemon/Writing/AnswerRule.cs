namespace Simulator.Daemon;

/// <summary>The writer and a what-if follow the same rule, so that they give the same answer.</summary>
internal static class AnswerRule
{
    /// <summary>
    /// Whether a decision made for a command is part of its answer.
    /// What falls due during an advance was not caused by it.
    /// </summary>
    public static bool IsAnsweredBy(this Command command, Decision decision) =>
        command is not AdvanceClock || RefusesAdvance(decision, command);

    private static bool RefusesAdvance(Decision decision, Command advance) => decision.Events
        .OfType<CommandRefused>()
        .Where(refused => refused.CommandType == advance.Type)
        .Any(refused => refused.Command == advance.MessageId && refused.By == advance.SentBy?.Name);
}
