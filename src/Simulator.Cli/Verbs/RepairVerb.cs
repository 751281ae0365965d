using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class RepairVerb : SendingVerb
{
    private readonly PartArguments parts = new("Spans, or one of the words node and risk, and then their ids.");

    public RepairVerb()
        : base("repair")
    {
        Description = "Tells the daemon that failed parts of the network work again, and prints what comes back.";
        Add(parts.Words);
    }

    protected override Command CommandOf(Call call, Instant now)
    {
        var (kind, ids) = parts.Read(call);
        return Together(ids.Select(id => new Repair(kind, id)));
    }
}
