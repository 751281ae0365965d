using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The fewest blocked lightpaths, and then the fewest channels or the least congestion, as an integer program.
/// </summary>
internal sealed class RoutingProgram
{
    private readonly IntegerProgram program = new();
    private readonly Problem problem;
    private readonly OptionChoices choices;
    private readonly ChannelProgram? channels;

    /// <param name="start">Where the solver starts. It must keep within the capacities.</param>
    /// <param name="hasWavelengths">Otherwise the program knows only loads, as if there were conversion.</param>
    /// <exception cref="PlanningException">The program would be too large.</exception>
    public RoutingProgram(Problem problem, Solution start, bool hasWavelengths = false)
    {
        this.problem = problem;
        var model = ModelOf(problem, mayReject: start.Rejections.Count > 0);
        RejectionPrice = LoadProgram.Dearest(model) + 1;
        choices = new OptionChoices(program, problem, start, RejectionPrice);
        LoadProgram.Add(program, model, choices);
        if (hasWavelengths)
        {
            var alwaysOpen = program.Integer(1, 1, hint: 1);
            Variable[] open = [.. Enumerable.Repeat(alwaysOpen, ChannelProgram.MostOfUse(problem))];
            channels = new ChannelProgram(program, problem, choices, open);
        }
    }

    /// <summary>For one unit of a demand's size. It is above any cost.</summary>
    public long RejectionPrice { get; }

    /// <exception cref="PlanningException">Even the program for loads alone would be too large.</exception>
    public static void CheckSize(Problem problem) => ModelOf(problem, mayReject: false);

    /// <summary>A rough count of the program for loads, which is quick however many demands there are.</summary>
    public static long RoughEntries(Problem problem) =>
        problem.AllOptions().Sum(own => own.Sum(option => LoadProgram.EntriesPerOption + option.Working.Hops));

    /// <exception cref="PlanningException">The program would be too large.</exception>
    public static LoadModel ModelOf(Problem problem, bool mayReject)
    {
        // A model of far too many demands takes long to build.
        if (RoughEntries(problem) > IntegerProgram.MostEntries)
            throw IntegerProgram.TooLarge();

        var goal = LoadGoal.For(problem.Options.Objective) with
        {
            Capacity = problem.Network.Usable,
            MayReject = mayReject,
        };
        var model = LoadModelBuilder.Build(problem, problem.AllOptions(), goal);
        if (!model.IsComplete || LoadProgram.Entries(model) > IntegerProgram.MostEntries)
            throw IntegerProgram.TooLarge();
        return model;
    }

    /// <summary>
    /// The best solution found, if any, and a bound on blocked lightpaths × <see cref="RejectionPrice"/> + cost.
    /// </summary>
    public (Solution? Found, long Bound) Solve(double work, SearchControl control, Action<long?, long>? watcher = null)
    {
        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control, watcher);
        var found = answer.Values is null ? null : choices.Read(answer, channels);
        return (found, answer.IsInfeasible ? 0 : answer.Bound);
    }
}
