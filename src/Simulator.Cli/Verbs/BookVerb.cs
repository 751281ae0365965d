using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

internal sealed class BookVerb : SendingVerb
{
    private readonly Argument<string> source = new("SOURCE") { Description = "The node that the light leaves." };
    private readonly Argument<string> destination = new("DESTINATION") { Description = "The node that it goes to." };
    private readonly Option<string?> id = Flag.Text("--id", "ID", "What to call it. [default: a random id]");

    private readonly Option<string?> owner =
        Flag.Text("--owner", "NAME", "For an operator: the caller that it is booked for.");

    private readonly Option<string?> cron = Flag.Text(
        "--repeat",
        "CRON",
        "Books a series, which starts whenever these five fields say. Needs --for and --until.");

    private readonly Option<TypedTime?> until = CommonFlags.Time("--until", "No occurrence starts from then on.");

    private readonly Option<string?> timeZone =
        Flag.Text("--time-zone", "ZONE", "The zone of --repeat. [default: UTC]");

    private readonly TermFlags terms = new();

    public BookVerb()
        : base("book")
    {
        Description = "Books a demand or a series. Unless said otherwise, it is one lightpath from now on. "
            + "Exits with 1 if anything is rejected.";
        Add(source);
        Add(destination);
        AddOptions([id, .. terms.Main, owner, cron, until, timeZone]);
        AddGroup(OptionGroup.Terms, terms.Further);
    }

    protected override Command CommandOf(Call call, Instant now)
    {
        var submit = new SubmitDemand(call.Get(id) ?? RandomId(), call.Get(source), call.Get(destination))
        {
            SetUp = call.Get(terms.From)?.At(now),
            TearDown = call.Get(terms.To)?.At(now),
            Duration = call.Get(terms.For),
            Lightpaths = call.Get(terms.Lightpaths),
            Protection = call.Get(terms.Protection),
            Tags = terms.Tags(call),
            Terms = terms.Read(call),
            Owner = call.Get(owner),
            Repeat = RepeatOf(call, now),
        };
        if (submit.Repeat is not null || submit.TearDown is not null)
            return submit;
        if (submit.Duration is not { } duration)
            throw new CommandLineException("Say when it ends, with --to or --for.");
        var start = submit.SetUp ?? JudgedAt(call, now);
        return submit with { TearDown = start + duration, Duration = null };
    }

    private Repeat? RepeatOf(Call call, Instant now)
    {
        if (call.Get(cron) is not { } expression)
        {
            if (call.Has(until) || call.Has(timeZone))
                throw new CommandLineException("--until and --time-zone are for a series. One demand ends at --to.");
            return null;
        }

        if (call.Get(until) is not { } end || !call.Has(terms.For) || call.Has(terms.To))
            throw new CommandLineException("--repeat needs --for and --until, and takes no --to.");
        return new Repeat(expression, end.At(now), call.Get(timeZone));
    }
}
