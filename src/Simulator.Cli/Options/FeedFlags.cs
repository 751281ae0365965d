namespace Simulator.Cli;

/// <summary>The inputs of <c>feed</c> and <c>replay</c>, and the options that turn them into commands.</summary>
internal sealed class FeedFlags
{
    private const int MostWeeks = 10_000;

    private readonly Option<string?> lead = Flag.Of(
        "--lead", "DURATION|all",
        "How long before its set-up each row is submitted: 0 is no notice, and all is the whole set at once. [default: 24h]",
        "a length of time such as 0, 90m or 24h, or all", text => text == "all" || Durations.Parse(text) is not null ? text : null);

    private readonly Option<string?> shift = Flag.Of(
        "--shift", "INSTANT|now", "Moves every time so that the first command falls there.",
        "an instant such as 2030-01-07T08:00:00Z, or now", text => text == "now" || Instant.TryParse(text, out _) ? text : null);

    private readonly Option<int?> repeat = Flag.Count("--repeat", "N", "The input N times, a week apart, with fresh ids.", MostWeeks);
    private readonly Option<string?> idPrefix =
        Flag.Text("--id-prefix", "TEXT", "Goes before each row's id, to keep it apart from those of an earlier table.");

    public Argument<string[]> Paths { get; } = new("INPUT")
    {
        Description = "Tables of demands, traces or .jsonl files of commands, which are merged by time; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    public IEnumerable<Option> All => [lead, shift, repeat, idPrefix];

    /// <summary>Whether the options would change a line of commands.</summary>
    public bool MovesCommands(Call call) => call.Has(shift) || call.Has(repeat);

    public bool ShiftsToNow(Call call) => call.Get(shift) == "now";

    public static Option<Instant?> Start(string description) =>
        Flag.Of<Instant?>("--start", "INSTANT", description, "an instant such as 2030-01-07T08:00:00Z", text =>
            Instant.TryParse(text, out var instant) ? instant : null);

    /// <param name="now">What <c>--shift now</c> means.</param>
    public FeedOptions Read(Call call, Instant now) => new()
    {
        Lead = call.Get(lead) is not { } notice ? new FeedOptions().Lead : notice == "all" ? null : Durations.Parse(notice),
        ShiftTo = call.Get(shift) is not { } target ? null : target == "now" ? now.Floor(TimeSpan.FromSeconds(1)) : Instant.Parse(target),
        Repeat = call.Get(repeat) ?? 1,
        IdPrefix = call.Get(idPrefix) ?? "",
    };

    /// <summary>Reads every input.</summary>
    public CommandFeed Open(Call call, ReadOptions reading, Instant now) =>
        new(call.Get(Paths).Select(path => InputFile.Open(path, reading)), Read(call, now));
}
