using System.Diagnostics;
using Simulator.Studies;

namespace Simulator.Benchmarks;

internal sealed class Stops : IBenchmark
{
    private const int Columns = 29;
    private const int Rows = 26;

    /// <summary>A run that goes on for this long past its time is ended.</summary>
    private static readonly TimeSpan LongestOverrun = TimeSpan.FromSeconds(15);

    private static readonly string[] OnBackbone =
    [
        "",
        "--protection shared",
        "--protection shared --wavelengths 400",
        "--protection shared --wavelengths 400 --conversion full",
        "--protection shared --algorithm tabu",
        "--protection shared --algorithm sequential",
        "--protection shared --algorithm first-fit",
        "--protection shared --objective congestion",
        "--protection shared --objective wavelengths",
        "--objective blocked --wavelengths 160",
        "--objective ports --band-size 4",
        "--objective ports --band-size 4 --wavelengths 320",
        "--objective switches --band-size 4 --wavelengths 400",
        "--objective switches --band-size 4 --wavelengths 400 --algorithm lagrangean",
        "--report REPORT",
    ];

    private static readonly string[] OnLargeNetwork =
    [
        "",
        "--protection shared",
        "--objective wavelengths",
        "--objective blocked --wavelengths 40",
        "--objective ports --band-size 4",
        "--objective switches --band-size 4 --wavelengths 160",
    ];

    public string Name => "stops";

    public string Description =>
        "How late each verb ends after a time limit and after Ctrl-C. "
        + "Takes a program's path, and then a text to choose runs by.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var folder = new ScratchFolder();
        var files = Prepare(folder);
        var worst = TimeSpan.Zero;
        Console.WriteLine("Seconds late after a limit of 1 s and of 4 s, and after Ctrl-C at 1 s and at 4 s");
        foreach (var command in Commands().Where(command => command.Contains(arguments.ElementAtOrDefault(1) ?? "")))
        {
            var typed = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            string[] words = [.. typed.Select(word => files.GetValueOrDefault(word, word))];
            var takesLimit = words[0] is "plan" or "expand";
            TimeSpan?[] overruns =
            [
                takesLimit ? await AfterLimit(words, seconds: 1) : null,
                takesLimit ? await AfterLimit(words, seconds: 4) : null,
                await AfterSignal(words, seconds: 1),
                await AfterSignal(words, seconds: 4),
            ];
            Console.WriteLine($"{string.Concat(overruns.Select(overrun => $"{overrun?.TotalSeconds,7:0.00}"))}  {command}");
            worst = overruns.Append(worst).Max()!.Value;
        }
        Console.WriteLine(
            $"At worst {worst.TotalSeconds:0.00} s. A run that was {LongestOverrun.TotalSeconds} s late was ended.");
    }

    private static IEnumerable<string> Commands() =>
    [
        .. OnBackbone.Select(options => $"plan GERMANY WEEK --out PLAN {options}"),
        .. OnLargeNetwork.Select(options => $"plan LARGE SPREAD --out PLAN {options}"),
        "plan JANOS BUSY --out PLAN --algorithm exact",
        "plan JANOS BUSY --out PLAN --algorithm exact --objective blocked --wavelengths 60",
        "plan FLEX RATES --out PLAN --objective blocked --protection shared",
        "replay GERMANY WEEK --lead all --protection shared",
        "replay LARGE SPREAD --objective ports --band-size 4",
        "expand GERMANY WEEK --wavelengths 160 --protection shared",
        "simulate LARGE --wavelengths 16 --erlangs 100",
        "study grooming --fresh --out STUDY",
        "generate LARGE --count 1000000 --out DRAWN",
    ];

    private static Dictionary<string, string> Prepare(ScratchFolder folder)
    {
        var files = new Dictionary<string, string>
        {
            ["GERMANY"] = Folders.Shared("data/networks/germany50.json"),
            ["WEEK"] = Folders.Shared("data/demands/germany50.week-20000.csv"),
            ["JANOS"] = Folders.Shared("data/networks/janos-us.json"),
            ["BUSY"] = Folders.Shared("data/demands/janos-us.busy-500.csv"),
            ["FLEX"] = Folders.Shared("data/optics/usnet-flex.json"),
            ["RATES"] = folder["rates.csv"],
            ["LARGE"] = folder["large.json"],
            ["SPREAD"] = folder["spread.csv"],
            ["PLAN"] = folder["plan.json"],
            ["REPORT"] = folder["report.html"],
            ["STUDY"] = folder["study"],
            ["DRAWN"] = folder["drawn.csv"],
        };
        var large = SparseGrid();
        OutputFile.Write(files["LARGE"], stream => NetworkFile.Write(large, stream));
        Draw(large, new DemandRecipe { Count = 2000, Shape = TimeShape.Week }, files["SPREAD"]);
        var rates = new DemandRecipe { Count = 10_000, Shape = TimeShape.Week, Gbps = new(25, 400) };
        Draw(NetworkFile.Read(files["FLEX"]), rates, files["RATES"]);
        return files;

        static void Draw(Network network, DemandRecipe recipe, string path)
        {
            DemandRow[] rows = [.. recipe.Draw(network, seed: 1).Select(demand => new DemandRow(demand))];
            OutputFile.Write(path, stream => DemandFile.Write(rows, stream));
        }
    }

    /// <summary>
    /// As large and as sparse as the largest network of the Topology Zoo: 754 nodes, and about 900 spans.
    /// </summary>
    private static Network SparseGrid()
    {
        const double ShareOfRungs = 0.17;
        var random = new Random(1);
        var spans = new List<string>();
        for (var node = 0; node < Columns * Rows; node++)
        {
            var (row, column) = Math.DivRem(node, Columns);
            if (column < Columns - 1)
                spans.Add($"n{node}-n{node + 1}:{random.Next(20, 100)}");
            if (row < Rows - 1 && (column is 0 or Columns - 1 || random.NextDouble() < ShareOfRungs))
                spans.Add($"n{node}-n{node + Columns}:{random.Next(20, 100)}");
        }
        return Given.Network(string.Join(' ', spans));
    }

    private static async Task<TimeSpan> AfterLimit(string[] words, int seconds)
    {
        var limit = TimeSpan.FromSeconds(seconds);
        var running = Stopwatch.StartNew();
        using var child = Executable.Start([.. words, "--time-limit", $"{seconds}"]);
        await EndOf(child, limit + LongestOverrun);
        return running.Elapsed - limit;
    }

    /// <summary>
    /// It sends SIGTERM, which does what Ctrl-C does, and which no shell hides from a job in the background.
    /// </summary>
    private static async Task<TimeSpan?> AfterSignal(string[] words, int seconds)
    {
        using var child = Executable.Start(words);
        await EndOf(child, TimeSpan.FromSeconds(seconds));
        if (child.HasExited)
            return null;

        var stopping = Stopwatch.StartNew();
        Child.Run("sh", "-c", $"kill {child.Id}");
        await EndOf(child, LongestOverrun);
        return stopping.Elapsed;
    }

    private static async Task EndOf(Child child, TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        await Wait.Until(() => child.HasExited || waited.Elapsed >= patience);
        if (child.HasExited && child.ExitCode == 2)
            throw new InvalidOperationException(child.Finish().Error);
    }
}
