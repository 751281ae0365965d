using Simulator.Planning.Core;

namespace Simulator.Cli;

internal sealed class PlanVerb : Verb
{
    // What checking, pricing and writing a plan take, besides what the planner leaves for that.
    private const double SecondsToFinish = 0.1;
    private const double SecondsToFinishPerLightpath = 30e-6;

    /// <summary>A report shows the summary, so it is written only after the wait for that.</summary>
    private static readonly TimeSpan TimeToReport = TimeSpan.FromMilliseconds(300);

    private readonly Argument<string> networkPath = CommonArguments.Network();
    private readonly Argument<string> demandsPath = CommonArguments.Demands();
    private readonly Option<double?> timeLimit = CommonFlags.TimeLimit();
    private readonly Option<bool> json = CommonFlags.Json();
    private readonly PlanOutputs outputs = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public PlanVerb()
        : base("plan")
    {
        Description = "Plans a known set of demands at once. Ctrl-C ends the search and keeps the best plan so far.";
        Add(networkPath);
        Add(demandsPath);
        AddOptions([.. outputs.All, json, timeLimit]);
        AddGroup(OptionGroup.Planning, planning.All);
        AddGroup(OptionGroup.Reading, reading.All);
    }

    public override Task<int> Run(Call call)
    {
        var outputPaths = outputs.Paths(call);
        FilePaths.Check([call.Get(networkPath), call.Get(demandsPath), reading.EquipmentPath(call)], outputPaths);
        outputs.CheckNames(call);
        var network = Studies.BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var options = Planner.Resolve(network, planning.Read(call));
        var demands = DemandFile.ReadFixed(call.Get(demandsPath), reading.Read(call), NodeNames.Of(network));
        if (!network.HasModes && demands.Any(demand => demand.Mode is not null))
            call.Note(DemandFile.ModeIgnored);

        network = options.Apply(network);
        call.NoteIfAny(network.BeyondBand);
        reading.NoteIdle(call);
        var idle = new IdlePlanningFlags(call, planning, network, options) { WritesNetwork = outputs.HasNetwork(call) };
        idle.InPlan(demands, call.Has(timeLimit));

        using var interruption = call.CatchInterruption();
        var notes = new ReportNotes { Inputs = InputsOf(call) };
        var limit = call.Get(timeLimit) * TimeSpan.FromSeconds(1);
        var deadline = Deadline.For(network, demands.Count, options, limit - call.Terminal.Age(), interruption.Token);
        var solution = Search(call, network, demands, options, notes, deadline, interruption.Token);

        // The plan, its cost and the summary would each work the groups out.
        if (options.Grooms(network))
            solution = solution with { BandGroups = BandGroup.Of(network, solution) };

        var extras = new ExtraFigures(outputs.HasReport(call) ? deadline.Before(TimeToReport) : deadline);
        var stretch = extras.Start("the stretch", () => Stretch.Of(network, solution));
        var unbanded = options.Grooms(network)
            ? extras.Start("the cost without bands", () => Planner.CostWithoutBands(network, solution, options, limit))
            : null;
        var counted = Planner.CountsAsThesis(options)
            ? extras.Start("Kuri's count", () => Planner.CountedCost(network, solution, options))
            : null;
        var plan = Plan.Of(network, solution, options);
        notes.Finish(plan);
        var baseline =
            extras.Start("the cost on shortest routes", () => Planner.CostOnShortestRoutes(network, solution, plan));
        var summary = new Lazy<Summary>(SummariseAll);
        outputs.Write(call, network, solution, plan, notes, summary);

        AddSearch(summary.Value, options.Algorithm, call.Terminal.Age(), interruption.Token.IsCancellationRequested);
        summary.Value.Print(call.Terminal, call.Get(json), outIsTaken: outputPaths.Any(FilePaths.IsStandard));
        return Task.FromResult(Exit.Done);

        Summary SummariseAll()
        {
            var whole =
                Summarise(network, solution, plan, baseline.Value, stretch.Value, unbanded?.Value, counted?.Value);
            whole.AddHaste(solution, extras.LeftOut);
            return whole;
        }
    }

    private static Summary Summarise(
        Network network,
        Solution solution,
        Plan plan,
        ShortestRouteCost? baseline,
        Stretch stretch,
        double? costWithoutBands,
        double? counted)
    {
        var cost = plan.Cost.Of(plan.Options.Objective);
        var summary = new Summary();
        summary.AddDemands(network, solution);
        summary.AddCost(plan.Cost, plan.Options.Objective);
        if (counted is not null)
        {
            summary.Line("Kuri's count", Summary.Number(counted));
            summary.Figure("counted", counted);
        }
        summary.AddBound(solution, plan.Cost, plan.Options.Objective);
        summary.AddSaving(cost, baseline);
        summary.AddStretch(stretch);
        summary.AddCostWithoutBands(cost, costWithoutBands);
        summary.AddPorts(network, solution, plan.Options);
        BandGroupTable.Of(network, solution).AddTo(summary);
        summary.AddSwitches(network, plan);
        summary.AddRejections(solution.Rejections);
        return summary;
    }

    private static void AddSearch(Summary summary, string algorithm, TimeSpan elapsed, bool wasInterrupted)
    {
        var seconds = Math.Round(elapsed.TotalSeconds, digits: 2);
        var ending = wasInterrupted ? ", interrupted" : "";
        summary.Line("Search", $"{algorithm}, {seconds:0.0} s{ending}");
        summary.Json["algorithm"] = algorithm;
        summary.Json["seconds"] = seconds;
        summary.Json["interrupted"] = wasInterrupted;
    }

    private (string Label, string?[] Paths)[] InputsOf(Call call) =>
    [
        ("Network", [call.Get(networkPath)]),
        ("Equipment", [reading.EquipmentPath(call)]),
        ("Demands", [call.Get(demandsPath)]),
    ];

    private Solution Search(
        Call call,
        Network network,
        IReadOnlyList<Demand> demands,
        PlanningOptions options,
        ReportNotes notes,
        Deadline deadline,
        CancellationToken stop)
    {
        var status = new SearchStatus(CostWords.NameOf(options.Objective, network.HasModes));
        using var progress = new ProgressLine(call.Terminal, status.ToString);
        var control = new SearchControl(TimeToSearch(call, demands), Report, stop)
        {
            Deadline = deadline,
            MayGiveUp = true,
        };
        try
        {
            return Planner.Solve(network, demands, options, control);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            throw new OperationCanceledException(
                "The search was interrupted before it had a plan, and no file was written.");
        }

        void Report(SearchProgress step)
        {
            status.Take(step);
            notes.Take(step);
        }
    }

    /// <summary>
    /// What is left of the time limit, less what finishing will take. That gets half the limit at most.
    /// </summary>
    private TimeSpan? TimeToSearch(Call call, IReadOnlyList<Demand> demands)
    {
        if (call.Get(timeLimit) is not { } limit)
            return null;
        var lightpaths = demands.Sum(demand => (long)demand.Lightpaths);
        var finishing = Math.Min(SecondsToFinish + SecondsToFinishPerLightpath * lightpaths, limit / 2);
        var left = limit - call.Terminal.Age().TotalSeconds - finishing;
        return TimeSpan.FromSeconds(Math.Max(0, left));
    }
}
