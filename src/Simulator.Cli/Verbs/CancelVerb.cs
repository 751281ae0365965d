using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class CancelVerb : SendingVerb
{
    private readonly Argument<string[]> ids = new("ID")
    {
        Description = "A booking, or a series for all that is left of it.",
        Arity = ArgumentArity.OneOrMore,
    };

    public CancelVerb()
        : base("cancel")
    {
        Description = "Cancels bookings, lit or not: all of them, or none. Exits with 1 if that is refused.";
        Add(ids);
    }

    protected override Command CommandOf(Call call, Instant now) =>
        Together(call.Get(ids).Distinct().Select(id => new CancelDemand(id)));
}
