using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class RepairVerb : SendingVerb
{
    private readonly PartArguments parts = new("The ids of spans, or the word node or risk and then ids.");

    public RepairVerb()
        : base("repair")
    {
        Description = "Tells the daemon that failed parts of the network work again, and prints what comes back.";
        Add(parts.Argument);
    }

    protected override Command CommandOf(Call call, Instant now)
    {
        var (kind, ids) = parts.Read(call);
        return Together(ids.Select(id => new Repair(kind, id)));
    }
}
