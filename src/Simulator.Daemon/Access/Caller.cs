namespace Simulator.Daemon;

internal enum CallerRole
{
    /// <summary>Reads everything, and changes nothing.</summary>
    Viewer,

    /// <summary>Books, and sees and touches only its own demands.</summary>
    Customer,

    Operator,
}

/// <summary>Whom a token stands for.</summary>
/// <param name="Name">
/// Null for the operator who has <c>SLDSIM_TOKEN</c>, and for everyone where no token is asked for.
/// </param>
internal sealed record Caller(string? Name, CallerRole Role)
{
    public static Caller Unnamed { get; } = new(Name: null, CallerRole.Operator);

    /// <summary>Is cancelled when its token is removed, or gets another name or role.</summary>
    public CancellationToken Revoked { get; init; }

    /// <summary>Tells whether a name is an operator's. A customer learns those names, and no others.</summary>
    public Func<string, bool> IsOperatorsName { get; init; } = _ => false;

    /// <summary>Its name, if it sees only the demands of that owner.</summary>
    public string? Customer => Role == CallerRole.Customer ? Name : null;

    public Sender? Sender => Name is null ? null : new Sender(Name, IsCustomer: Customer is not null);

    /// <summary>What it is told of a failure. A customer does not learn where the store is.</summary>
    public string MessageAbout(Exception failure) =>
        Customer is not null && failure is NotServingException or StoreException
            ? "The daemon cannot serve just now. Commands that have a messageId are safe to send again."
            : failure.Message;
}
