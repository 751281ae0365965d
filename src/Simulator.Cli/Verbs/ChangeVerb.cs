using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class ChangeVerb : SendingVerb
{
    private readonly Argument<string> id =
        new("ID") { Description = "A booking, or a series for all that is left of it." };

    private readonly TermFlags terms = new();

    public ChangeVerb()
        : base("change")
    {
        Description = "Changes the terms that are given, all of them or none. Exits with 1 if that is refused.";
        Add(id);
        AddOptions(terms.Main);
        AddGroup(OptionGroup.Terms, [.. terms.Further, terms.Clear]);
    }

    protected override Command CommandOf(Call call, Instant now)
    {
        if (!terms.Main.Concat(terms.Further).Append(terms.Clear).Any(call.Has))
            throw new CommandLineException("Say what is to change. See 'sldsim change --help'.");
        var (further, tags) = terms.ReadChange(call);
        var change = new ChangeDemand(call.Get(id))
        {
            SetUp = call.Get(terms.From)?.At(now),
            TearDown = call.Get(terms.To)?.At(now),
            Duration = call.Get(terms.For),
            Lightpaths = call.Get(terms.Lightpaths),
            Protection = call.Get(terms.Protection),
            Tags = tags,
            Terms = further,
        };

        // With a duration, the daemon would take the set-up for the earliest that will do.
        return change is { SetUp: { } setUp, Duration: { } duration, TearDown: null }
            ? change with { TearDown = setUp + duration, Duration = null }
            : change;
    }
}
