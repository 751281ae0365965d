using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>The fewest blocked lightpaths, and then the fewest channels or the least congestion, as an integer program.</summary>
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
        var model = Model(problem, mayReject: start.Rejections.Count > 0);
        RejectionPrice = LoadProgram.Dearest(model) + 1;
        choices = new OptionChoices(program, problem, start, RejectionPrice);
        LoadProgram.Add(program, model, choices);
        if (hasWavelengths)
        {
            Variable[] allOpen = [.. Enumerable.Repeat(program.Integer(1, 1, hint: 1), ChannelProgram.MostOfUse(problem))];
            channels = new ChannelProgram(program, problem, choices, allOpen);
        }
    }

    /// <summary>For one lightpath. It is above any cost.</summary>
    public long RejectionPrice { get; }

    /// <exception cref="PlanningException">The program would be too large.</exception>
    public static LoadModel Model(Problem problem, bool mayReject)
    {
        var options = RouteSearch.OptionsOf(problem);
        if (options.Sum(each => each.Sum(option => 2L + option.Working.Hops)) > IntegerProgram.MostEntries)
            throw IntegerProgram.TooLarge();
        var model = LoadModelling.Of(problem, options, new Goal(problem.Options.Objective, problem.Network.Capacity), mayReject);
        return model.IsComplete && LoadProgram.Entries(model) <= IntegerProgram.MostEntries ? model : throw IntegerProgram.TooLarge();
    }

    /// <summary>The best solution found, if any, and a bound on blocked lightpaths × <see cref="RejectionPrice"/> + cost.</summary>
    public (Solution? Found, long Bound) Solve(double work, SearchControl control, Action<long?, long>? watcher = null)
    {
        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control, watcher);
        return (answer.Values is null ? null : choices.Read(answer, channels), answer.IsInfeasible ? 0 : answer.Bound);
    }
}
