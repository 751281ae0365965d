namespace Simulator.Cli;

internal sealed class PlanVerb : Verb
{
    private readonly Argument<string> networkPath = Inputs.Network(), demandsPath = Inputs.Demands();
    private readonly Option<double?> timeLimit =
        Flag.Positive("--time-limit", "SECONDS", "Searches until this long after the start, or until the plan is proven best.");
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly PlanOutputs outputs = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public PlanVerb()
        : base("plan", "Plans a known set of demands at once. Ctrl-C ends the search and keeps the best plan so far.")
    {
        Add(networkPath);
        Add(demandsPath);
        AddOptions([.. outputs.All, json, timeLimit, .. planning.All, .. reading.All]);
    }

    public override Task<int> Run(Call call)
    {
        Call.CheckFiles([call.Get(networkPath), call.Get(demandsPath)], outputs.Paths(call));
        var network = NetworkFile.Read(call.Get(networkPath), reading.Read(call));
        var options = Planner.Resolve(network, planning.Read(call));
        if (options.Freeze != new PlanningOptions().Freeze)
            call.Note("--freeze is about live bookings, and changes nothing in 'plan'.");
        var demands = DemandFile.ReadFixed(call.Get(demandsPath), reading.Read(call));
        network = options.Apply(network);

        using var interruption = call.CatchInterruption();
        var notes = new ReportNotes();
        var solution = Search(call, network, demands, options, notes, interruption.Token);
        var plan = Plan.Of(network, solution, options);
        notes.Baseline = Planner.CostOnShortestRoutes(network, solution, options);
        outputs.Write(call, network, solution, plan, notes);

        var summary = Summarise(network, solution, plan, notes.Baseline, call.Get(timeLimit));
        var (seconds, interrupted) = (Math.Round(call.Terminal.Age().TotalSeconds, 2), interruption.Token.IsCancellationRequested);
        summary.Line("Search", $"{options.Algorithm}, {seconds:0.0} s{(interrupted ? ", interrupted" : "")}");
        (summary.Json["algorithm"], summary.Json["seconds"], summary.Json["interrupted"]) = (options.Algorithm, seconds, interrupted);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: outputs.Paths(call).Contains("-"));
        return Task.FromResult(Exit.Done);
    }

    private Solution Search(
        Call call, Network network, IReadOnlyList<Demand> demands, PlanningOptions options, ReportNotes notes, CancellationToken stop)
    {
        var status = new SearchStatus(options.Objective);
        using var progress = new ProgressLine(call.Terminal, status.ToString);
        Action<SearchProgress> watch = status.Take;
        return Planner.Solve(network, demands, options, new SearchControl(TimeToSearch(call, demands), watch + notes.Take, stop));
    }

    /// <summary>What is left of the time limit, less what checking, pricing and writing the plan will take.</summary>
    private TimeSpan? TimeToSearch(Call call, IReadOnlyList<Demand> demands)
    {
        const double SecondsToFinish = 0.1, SecondsPerLightpath = 30e-6;
        if (call.Get(timeLimit) is not { } limit)
            return null;
        var finishing = SecondsToFinish + SecondsPerLightpath * demands.Sum(demand => (long)demand.Lightpaths);
        return TimeSpan.FromSeconds(Math.Max(0, limit - call.Terminal.Age().TotalSeconds - Math.Min(finishing, limit / 2)));
    }

    private static Summary Summarise(Network network, Solution solution, Plan plan, double? baseline, double? timeLimit)
    {
        var (summary, cost) = (new Summary(), plan.Cost.Of(plan.Options.Objective));
        summary.AddDemands(solution);
        summary.AddCost(plan.Cost, plan.Options.Objective);
        summary.AddBound(cost, plan.Bound);
        summary.AddSaving(cost, baseline);
        var limit = timeLimit * TimeSpan.FromSeconds(1);
        summary.AddCostWithoutBands(cost, Planner.CostWithoutBands(network, solution, plan.Options, limit));
        summary.AddPorts(network, solution, plan.Options);
        summary.AddSwitches(network, plan);
        summary.AddRejections(solution.Rejections);
        return summary;
    }
}
