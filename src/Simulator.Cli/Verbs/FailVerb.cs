using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class FailVerb : SendingVerb
{
    private readonly PartArguments parts = new("The ids of spans, or the word node, risk or circuit and then ids.");

    private readonly Option<TypedTime?> until = CommonFlags.Time(
        "--until",
        $"When the repair is expected, such as {TypedTime.Examples}. The repair must still be reported.");

    public FailVerb()
        : base("fail")
    {
        Description = "Tells the daemon that parts of the network have failed, and prints how it recovers.";
        Add(parts.Argument);
        AddOptions(until);
    }

    protected override Command CommandOf(Call call, Instant now)
    {
        if (call.Get(parts.Argument) is ["circuit", _, ..] words)
        {
            if (call.Has(until))
                throw new CommandLineException("--until is not for a circuit, which is never repaired, only replaced.");
            return Together(words.Skip(1).Select(id => new FailCircuit(id)));
        }

        var (kind, ids) = parts.Read(call);
        return Together(ids.Select(id => new Fail(kind, id, call.Get(until)?.At(now))));
    }
}
