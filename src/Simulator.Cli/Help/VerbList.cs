namespace Simulator.Cli;

/// <param name="Job">In few enough words for one line of the program's help.</param>
/// <param name="Examples">What follows the verb's name.</param>
internal sealed record ListedVerb(Verb Verb, string Job, params string[] Examples);

/// <summary>Every verb, under the heading and with the examples that the help gives it.</summary>
internal sealed class VerbList
{
    public (string Heading, ListedVerb[] Verbs)[] Groups { get; } =
    [
        ("Running a daemon", Running()),
        ("Daily work on a daemon", Daily()),
        ("Planning", Planning()),
        ("Files and studies", Studying()),
    ];

    public IEnumerable<Verb> Verbs => All.Select(listed => listed.Verb);

    public IEnumerable<ListedVerb> All => Groups.SelectMany(group => group.Verbs);

    private static ListedVerb[] Running() =>
    [
        new(new DemoVerb(), "Runs a bundled week at high speed, with its dashboard", "", "--flex --exit"),
        new(
            new ServeVerb(),
            "Runs the daemon",
            "network.json --store sldsim.db",
            "--broker amqp://localhost --tokens tokens.json"),
        new(
            new TokenVerb(),
            "Adds, lists and removes named callers",
            "add acme --role customer --tokens tokens.json",
            "list --tokens tokens.json",
            "remove acme --tokens tokens.json"),
        new(new WorkerVerb(), "Runs searches and studies for others, over a broker", "--broker amqp://localhost"),
        new(new BackupVerb(), "Copies, restores or moves a store", "--store sldsim.db --out monday.db"),
    ];

    private static ListedVerb[] Daily() =>
    [
        new(new StatusVerb(), "Says where the daemon stands", "--server http://127.0.0.1:5280"),
        new(
            new ListVerb(),
            "Finds demands",
            "--status lit,interrupted --span Paris-Lyon",
            "--owner acme --from now --to +1d --json"),
        new(new ShowVerb(), "Shows a demand or a series, with its history", "backup-7"),
        new(
            new BookVerb(),
            "Books a demand or a series",
            "Paris Berlin --from +2h --for 4h --lightpaths 2",
            "Paris Berlin --to '2030-01-07 18:00' --dry-run",
            "Paris Lyon --id nightly --for 3h --repeat '0 1 * * *' --until +30d"),
        new(
            new ChangeVerb(),
            "Changes a booking or a series",
            "backup-7 --to +6h",
            "nightly --lightpaths 4 --clear avoid --dry-run"),
        new(new CancelVerb(), "Cancels bookings or series", "backup-7 nightly"),
        new(
            new FailVerb(),
            "Reports a failed span, node, risk or circuit",
            "Paris-Lyon --until +4h",
            "node Lyon --dry-run"),
        new(new RepairVerb(), "Reports a repair", "Paris-Lyon", "node Lyon --at +30m"),
        new(
            new FeedVerb(),
            "Sends a file of demands or commands",
            "week.csv --server http://127.0.0.1:5280 --shift now"),
        new(new WatchVerb(), "Prints events as they come", "--server http://127.0.0.1:5280 --types 'circuit.*'"),
        new(
            new UsageVerb(),
            "Says what was lit, by link, day, week, owner and tag",
            "--server http://127.0.0.1:5280 --by owner,week",
            "network.json events.jsonl --report usage.html"),
    ];

    private static ListedVerb[] Planning() =>
    [
        new(
            new PlanVerb(),
            "Plans a known set of demands at once",
            "network.json week.csv --out plan.json",
            "network.json week.csv --protection shared --time-limit 60"),
        new(new VerifyVerb(), "Checks a plan, and recomputes its costs", "network.json week.csv plan.json"),
        new(
            new ReplayVerb(),
            "Runs the daemon's engine on files, with no waiting",
            "network.json week.csv cuts.jsonl --report week.html"),
        new(new RoutesVerb(), "Lists the candidate routes between two nodes", "network.json Paris Berlin --paths 8"),
        new(new CompareVerb(), "Sets two plans or two runs side by side", "plain.json shared.json"),
        new(
            new ExpandVerb(),
            "Finds what to add so that more traffic fits",
            "network.json week.csv --growth 1.3 --out-network larger.json"),
    ];

    private static ListedVerb[] Studying() =>
    [
        new(new ConvertVerb(), "Turns another tool's network or table into ours", "germany50.xml --out network.json"),
        new(
            new GenerateVerb(),
            "Draws demands or failures",
            "nsfnet --count 1000 --shape week --out week.csv",
            "nsfnet --failures 6 --period 7d --repair 4h --out cuts.jsonl"),
        new(
            new SimulateVerb(),
            "Measures blocking under random arrivals",
            "nsfnet --wavelengths 40 --erlangs 180:300:20"),
        new(new StudyVerb(), "Runs experiments, and writes their report", "routing --quick", "mine.json --out results"),
    ];
}
