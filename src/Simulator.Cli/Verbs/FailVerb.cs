using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class FailVerb : SendingVerb
{
    private readonly PartArguments parts = new("Spans, or one of the words node, risk and circuit, and then their ids.");

    private readonly Option<TypedTime?> until =
        CommonFlags.Time("--until", $"When the repair is expected: {TypedTime.Examples}. It must still be reported.");

    public FailVerb()
        : base("fail")
    {
        Description = "Tells the daemon that parts of the network have failed, and prints how it recovers.";
        Add(parts.Words);
        AddOptions(until);
    }

    protected override Command CommandOf(Call call, Instant now)
    {
        if (call.Get(parts.Words) is ["circuit", _, ..] words)
        {
            if (call.Has(until))
                throw new CommandLineException("--until is not for a circuit, which is never repaired, only replaced.");
            return Together(words.Skip(1).Select(id => new FailCircuit(id)));
        }

        var (kind, ids) = parts.Read(call);
        return Together(ids.Select(id => new Fail(kind, id, call.Get(until)?.At(now))));
    }
}
