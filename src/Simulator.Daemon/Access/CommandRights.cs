namespace Simulator.Daemon;

/// <summary>
/// Which commands a caller may give. Which demands a customer's commands reach is the engine's matter.
/// </summary>
internal static class CommandRights
{
    /// <summary>Whatever is not named here, such as a command that is added later, is an operator's.</summary>
    private static readonly string[] OfCustomers =
        ["demand.submit", "demand.change", "demand.cancel", "command.withdraw", "batch"];

    public static bool MaySend(this Caller caller, string type) => caller.Role switch
    {
        CallerRole.Operator => true,
        CallerRole.Customer => OfCustomers.Contains(type),
        _ => false,
    };

    /// <summary>Why the caller may not give a command, or null.</summary>
    public static string? Objection(this Caller caller, Command command)
    {
        if (caller.Role == CallerRole.Viewer)
            return "A viewer may send no command.";
        if (caller.Customer is not { } customer)
            return null;
        return CommandBatch.PartsOf(command).Select(ObjectionTo).FirstOrDefault(objection => objection is not null);

        string? ObjectionTo(Command part)
        {
            if (KnownTypeOf(part) is { } type && !caller.MaySend(type))
                return $"A customer may not send {type}: only {Names.List(OfCustomers)}.";
            return (NameIn(part) ?? customer) == customer
                ? null
                : $"A customer acts only for itself, which is {Words.Quote(customer)}.";
        }
    }

    /// <summary>What is no command at all does nothing, and gets the refusal that says what is wrong with it.</summary>
    private static string? KnownTypeOf(Command command) => command switch
    {
        InvalidCommand { ClaimedType: { } claimed } when CommandReaders.ByType.ContainsKey(claimed) => claimed,
        InvalidCommand => null,
        _ => command.Type,
    };

    private static string? NameIn(Command command) => command switch
    {
        SubmitDemand submit => submit.Owner,
        InvalidCommand invalid => invalid.Owner,
        WithdrawCommand withdraw => withdraw.Sender,
        _ => null,
    };
}
