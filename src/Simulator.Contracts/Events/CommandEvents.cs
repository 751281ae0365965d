namespace Simulator.Contracts;

/// <summary>The command changed nothing.</summary>
[MessageJson]
public sealed record CommandRefused(Reason Reason, string Message, string? CommandType = null, string? Id = null)
    : Event("command.refused");

[MessageJson]
public sealed record CommandWithdrawn(string Id) : Event("command.withdrawn")
{
    /// <summary>The named caller whose command it was.</summary>
    public string? Sender { get; init; }
}
