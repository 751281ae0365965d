using Simulator.Formats;
using static Simulator.Dashboard.Consequence;

namespace Simulator.Dashboard;

/// <summary>
/// What commands do without an event: they wait, set the clock, move a repair time, or fail a span that is down
/// already.
/// </summary>
internal sealed class UnspokenEffects(Sending sending, IReadOnlyList<Event> events)
{
    private readonly HashSet<(string? Type, string? Id)> refused =
        [.. events.OfType<CommandRefused>().Select(refusal => (refusal.CommandType, refusal.Id))];

    private IEnumerable<Command> CarriedOut => sending.Fresh
        .Where(command => sending.IsTrial || !Waits(command))
        .Where(command => !refused.Contains((command.Type, (command as TargetedCommand)?.Id)))
        .OrderBy(When)
        .SelectMany(CommandBatch.PartsOf);

    public Consequence[] Waiting()
    {
        var waiting = sending.Fresh.Where(Waits).OrderBy(When).ToList();
        if (waiting.Count == 0)
            return [];
        var outlook = sending.IsTrial ? ". What follows takes each at its time" : "";
        var text = $"Queued for later: {Words.Count(waiting.Count, "command")}{outlook}";
        var each =
            from command in waiting
            select $"{TypedTime.Spell(When(command))}: {command.Type} {(command as TargetedCommand)?.Id}";
        return [new(Tone.Warn, text) { Details = [.. each] }];
    }

    public Consequence[] Failures()
    {
        var conditions = sending.Before.Conditions;
        var failed = conditions.Failures.ToDictionary(failure => (failure.Part, failure.Id), failure => failure.Until);
        var failures = new List<string>();
        var repairs = new List<string>();
        foreach (var command in CarriedOut)
        {
            if (command is Fail fail)
            {
                // A repair time that has passed promises nothing.
                var until = fail.Until > When(fail) ? fail.Until : null;
                var hasFailed = failed.TryGetValue((fail.Part, fail.Id), out var promised);
                var name = $"{fail.Part.Name()} {fail.Id}";
                failures.Add(hasFailed ? FailsAgain(name, promised, until) : Fails(name, until));
                failed[(fail.Part, fail.Id)] = until;
            }
            else if (command is Repair repair)
            {
                var hadFailed = failed.Remove((repair.Part, repair.Id));
                repairs.Add($"The {repair.Part.Name()} {repair.Id} {(hadFailed ? "is repaired" : "needs no repair")}");
            }
        }
        return [.. Telling(Tone.Warn, "Failures", failures), .. Telling(Tone.Plain, "Repairs", repairs)];
    }

    public Consequence[] ClockChanges() =>
        Telling(Tone.Warn, "Changes of the clock", CarriedOut.Select(ClockChangeOf).OfType<string>());

    private static string? ClockChangeOf(Command command) => command switch
    {
        SetClock { Speed: 0 } => "The clock pauses",
        SetClock set => $"The clock runs at {Display.Figure(set.Speed)}×",
        AdvanceClock advance => $"The clock moves on to {TypedTime.Spell(advance.To)}",
        _ => null,
    };

    private static string Fails(string part, Instant? until) => until is { } time
        ? $"The {part} fails, with its repair promised by {TypedTime.Spell(time)}"
        : $"The {part} fails, until it is repaired";

    private static string FailsAgain(string part, Instant? promised, Instant? until) => (promised, until) switch
    {
        _ when promised == until => $"The {part} has failed already, and stays as it is",
        ({ } old, { } time) => $"The repair of the {part} moves from {TypedTime.Spell(old)} to {TypedTime.Spell(time)}",
        (_, { } time) => $"The repair of the {part} is now promised by {TypedTime.Spell(time)}",
        _ => $"The repair of the {part} is no longer promised",
    };

    private bool Waits(Command command) => command.At > sending.Now;

    private Instant When(Command command) => Waits(command) ? command.At!.Value : sending.Now;
}
