using System.Text.RegularExpressions;

namespace Simulator.Cli;

internal sealed partial class CompareVerb : Verb
{
    private readonly Argument<string> pathOfA = new("A") { Description = "A plan, or a run's file of events." };
    private readonly Argument<string> pathOfB = new("B") { Description = "Another of the same kind." };

    private readonly Option<string?> networkPath = Flag.Text(
        "--network",
        "NETWORK",
        "A network that has the spans of both. Runs, and plans that list no spans, need it for their stretch.");

    private readonly Option<string?> demandsPath = Flag.Text(
        "--demands",
        "DEMANDS",
        "The demands of both. Plans that list no spans need them for the peaks of their links.");

    private readonly Option<Objective?> objective = Flag.Choice<Objective>(
        "--objective",
        "For runs with cost periods: the cost by which each run's dearest period is chosen. "
        + "[default: ports if they are priced, or else channels]");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly InputFlags reading = new();

    public CompareVerb()
        : base("compare")
    {
        Description = "Sets two plans or two runs side by side: options, costs, rejections, stretch, "
            + "and the links that differ most.";
        Add(pathOfA);
        Add(pathOfB);
        AddOptions(networkPath, demandsPath, objective, json);
        AddGroup(OptionGroup.Reading, reading.All);
    }

    public override Task<int> Run(Call call)
    {
        string?[] inputPaths = [call.Get(pathOfA), call.Get(pathOfB), call.Get(networkPath), call.Get(demandsPath)];
        FilePaths.Check([.. inputPaths, reading.EquipmentPath(call)]);
        if (!call.Has(networkPath))
            reading.RefuseEquipment(call, "name one with --network");
        var options = reading.Read(call);
        var (a, planA) = Read(call.Get(pathOfA), options, call.Get(objective));
        var (b, planB) = Read(call.Get(pathOfB), options, call.Get(objective));
        if ((planA is null) != (planB is null))
        {
            var (plan, run) = planA is null ? (b, a) : (a, b);
            throw new CommandLineException(
                $"{plan.Name} is a plan and {run.Name} is a run. "
                + "Compare two of a kind: 'replay --out' writes a run's plan.");
        }

        if (planA is not null && call.Has(objective))
            throw new CommandLineException("--objective is for runs. A plan states its own.");

        var network = ReadNetwork(call, a, b);
        if (call.Get(demandsPath) is { } path)
        {
            if (planA is null || planB is null)
                throw new CommandLineException("--demands is for plans. A run's events tell its demands.");
            if (network is null)
                throw new CommandLineException("Neither plan lists its spans, so --demands needs --network.");

            using var table = InputFile.Open(path, options);
            Demand[] demands = [.. table.ReadRows(NodeNames.Of(network)).Select(row => row.Demand)];
            a = Surveyed(a, planA, network, demands);
            b = Surveyed(b, planB, network, demands);
        }

        reading.NoteIdle(call);
        NoteWhatIsLacking(call, [a, b], network);
        ComparisonSummary.Of(a, b, network).Print(call.Terminal, call.Get(json));
        return Task.FromResult(Exit.Done);
    }

    private static (Side Side, Plan? Plan) Read(string path, ReadOptions options, Objective? objective)
    {
        using var source = Source.Open(path, options);
        if (StartOfAnEvent().IsMatch(source.Head))
            return (new RunReading(objective).Read(source), null);

        var plan = PlanFile.Read(source);
        return (Side.Of(source.Name, plan), plan);
    }

    /// <summary>Works out, for a plan that lists no spans, what a later file would have said.</summary>
    private static Side Surveyed(Side side, Plan plan, Network network, Demand[] demands)
    {
        if (side.Peaks is not null)
            return side;

        if (side.HasModes && !network.HasModes)
            throw new CommandLineException($"{side.Name} has modes, so --demands needs a --network that has them too.");

        var solution = Verifier.Check(network, demands, plan).Solution;
        var laid = solution.Circuits.Select(circuit => circuit.Demand.Id);
        if (plan.Circuits.Select(circuit => circuit.Demand).Except(laid).FirstOrDefault() is { } stray)
        {
            var cause = $"this is no plan of those demands: they lack {Words.Quote(stray)}, or give it another source";
            throw new InputException(side.Name, cause);
        }

        return side.With(PlanSurvey.Of(network, solution));
    }

    private static void NoteWhatIsLacking(Call call, Side[] sides, Network? network)
    {
        if (network is null)
        {
            var cause = sides[0].Run is null ? "Neither plan lists its spans" : "Runs name no network";
            call.Note($"{cause}, so these may be of different networks. --network checks the spans that they use.");
            call.Note("Neither file gives the lengths of spans, so there is no stretch. --network gives them.");
        }

        if (Array.FindAll(sides, side => side.HasModes) is [var only])
        {
            call.Note(
                $"Only {only.Name} has modes. Its costs and peaks are in slots and blocked Gbit/s, "
                + "and the other's in wavelengths and blocked lightpaths.");
        }

        var size = Array.TrueForAll(sides, side => side.HasModes) ? "Gbit/s" : "lightpaths";
        foreach (var side in sides.DistinctBy(side => side.Name))
        {
            if (side.Peaks is null)
                call.Note($"{side.Name} has no peaks, so spans are compared by {size}. --demands gives peaks.");
            if (side.Run?.Dearest is var (period, measure))
            {
                call.Note(
                    $"{side.Name} has cost periods, so each cost but blocked is that of its dearest period "
                    + $"by {measure.Name()}, which began at {period.Start}. --objective picks by another cost.");
            }
        }
    }

    /// <summary>A plan has no field of this name.</summary>
    [GeneratedRegex("""\A\s*\{[^\n]*"seq"\s*:""")]
    private static partial Regex StartOfAnEvent();

    private Network? ReadNetwork(Call call, Side a, Side b)
    {
        if (call.Get(networkPath) is not { } path)
            return CommonNetwork.Of(a, b);

        var network = Studies.BuiltIn.ReadNetwork(path, reading.Read(call));
        CommonNetwork.Check(a, network, path);
        CommonNetwork.Check(b, network, path);
        return network;
    }
}
