using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>Something asked of the daemon. <see cref="CommandJson"/> reads and writes it.</summary>
[MessageJson]
public abstract record Command
{
    private protected Command(string type) => Type = type;

    [JsonPropertyOrder(-2)]
    public string Type { get; }

    /// <summary>Makes the command safe to send again: one whose id was seen before does nothing.</summary>
    public string? MessageId { get; init; }

    /// <summary>The command waits until this instant, and is judged then.</summary>
    public Instant? At { get; init; }

    /// <summary>The daemon sets it from the token. It is no part of the JSON, so nobody can claim it.</summary>
    internal Sender? SentBy { get; init; }
}

/// <summary>A command about one demand, span, node, risk, maintenance or waiting command.</summary>
[MessageJson]
public abstract record TargetedCommand : Command
{
    private protected TargetedCommand(string type, string id)
        : base(type) => Id = id;

    [JsonPropertyOrder(-1)]
    public string Id { get; init; }
}

/// <summary>Re-plans the unlit bookings now.</summary>
[MessageJson]
public sealed record OptimizePlan() : Command("plan.optimize");

/// <summary>Drops the waiting command whose <see cref="Command.MessageId"/> is <paramref name="Id"/>.</summary>
[MessageJson]
public sealed record WithdrawCommand(string Id) : TargetedCommand("command.withdraw", Id)
{
    /// <summary>The named caller whose command it is, where an operator withdraws another's.</summary>
    public string? Sender { get; init; }
}

/// <summary>Moves a simulated clock forward.</summary>
[MessageJson]
public sealed record AdvanceClock(Instant To) : Command("clock.advance");

/// <summary>Sets how many simulated seconds pass in a real one. A speed of 0 pauses the clock.</summary>
[MessageJson]
public sealed record SetClock(double Speed) : Command("clock.set");
