namespace Simulator.Cli;

/// <summary>The inputs of <c>feed</c> and <c>replay</c>, and the options that turn them into commands.</summary>
internal sealed class FeedFlags
{
    private const int MostWeeks = 10_000;
    private const string AllAtOnce = "all";
    private const string Now = "now";

    private readonly Option<string?> lead = Flag.Of(
        "--lead",
        new ValueSyntax<string?>("DURATION|all", "a length of time such as 0, 90m or 24h, or all", CheckedLead),
        "How long before its set-up each row is submitted: 0 is no notice, and all is the whole set at once. "
        + "[default: 24h]");

    private readonly Option<string?> shift = Flag.Of(
        "--shift",
        new ValueSyntax<string?>("INSTANT|now", $"{ValueSyntax.Instant.Wanted}, or now", CheckedShift),
        "Moves every time so that the first command falls there.");

    private readonly Option<int?> repeat =
        Flag.Of("--repeat", ValueSyntax.Count("N", MostWeeks), "The input N times, a week apart, with fresh ids.");

    private readonly Option<string?> idPrefix =
        Flag.Text("--id-prefix", "TEXT", "Goes before each row's id, to keep it apart from those of an earlier table.");

    public Argument<string[]> Paths { get; } = new("INPUT")
    {
        Description =
            "Tables of demands, traces or .jsonl files of commands, which are merged by time; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    public IEnumerable<Option> All => [lead, shift, repeat, idPrefix];

    public IEnumerable<Option> ForStudies => [lead, repeat];

    /// <summary>Where the clock of a replay starts.</summary>
    /// <param name="given">By <c>--start</c>.</param>
    public static Instant StartOf(Call call, CommandFeed feed, Instant? given)
    {
        var knowsTheTime = (given ?? feed.FirstAt ?? feed.FirstSetUp) is not null;
        if (!knowsTheTime && feed.HasSeries)
        {
            throw new CommandLineException(
                "A series runs from now, and nothing in the input says when that is: give --start.");
        }

        var start = given ?? feed.UsualStart;
        if (feed.FirstSetUp < start)
            call.Note($"The clock starts at {start}, after the first set-up. --start sets it.");
        return start;
    }

    /// <summary>Whether the options would change a line of commands.</summary>
    public bool MovesCommands(Call call) => call.Has(shift) || call.Has(repeat);

    /// <summary>Once the inputs are open, points out the options that had no rows to work on.</summary>
    public void NoteIdle(Call call, InputFlags reading)
    {
        if (reading.HasMetTraffic)
            return;
        call.NoteIdle(lead, "commands have their own times, and there is no table or trace");
        call.NoteIdle(idPrefix, "commands keep their own ids, and there is no table or trace");
    }

    public bool HasAny(Call call) => All.Any(call.Has);

    public bool ShiftsToNow(Call call) => call.Get(shift) == Now;

    public bool ReadsOnlyStandardInput(Call call) => call.Get(Paths) is [FilePaths.Standard];

    public IEnumerable<InputFile> OpenFiles(Call call, ReadOptions reading) =>
        call.Get(Paths).Select(path => InputFile.Open(path, reading));

    /// <param name="now">What <c>--shift now</c> means.</param>
    public FeedOptions Read(Call call, Instant now)
    {
        var defaults = new FeedOptions();
        return new FeedOptions
        {
            Lead = call.Get(lead) switch
            {
                null => defaults.Lead,
                AllAtOnce => null,
                var duration => Durations.Parse(duration),
            },
            ShiftTo = call.Get(shift) switch
            {
                null => defaults.ShiftTo,
                Now => now.Floor(TimeSpan.FromSeconds(1)),
                var instant => Instant.Parse(instant),
            },
            Repeat = call.Get(repeat) ?? defaults.Repeat,
            IdPrefix = call.Get(idPrefix) ?? defaults.IdPrefix,
        };
    }

    private static string? CheckedLead(string text) =>
        text == AllAtOnce || Durations.Parse(text) is not null ? text : null;

    private static string? CheckedShift(string text) => text == Now || Instant.TryParse(text, out _) ? text : null;
}
