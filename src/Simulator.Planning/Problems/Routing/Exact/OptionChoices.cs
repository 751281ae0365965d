using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>One demand's choice among its options, in an integer program.</summary>
/// <param name="Takes">A variable for each option.</param>
/// <param name="Start">Its circuit in the plan that the solver starts from, unless that rejects it.</param>
/// <param name="StartOption">The place of that circuit's option, or one past the last for a rejection.</param>
internal sealed record OptionChoice(
    Demand Demand,
    ImmutableArray<RouteOption> Options,
    Variable[] Takes,
    Circuit? Start,
    int StartOption);

/// <summary>
/// The part of an integer program in which each demand takes one of its options. If the starting plan rejects demands,
/// any may be rejected, at a price for each unit of its size. With a price above any cost, one objective ranks plans
/// first by what they block.
/// </summary>
internal sealed class OptionChoices
{
    private readonly IntegerProgram program;
    private readonly bool mayReject;
    private readonly long rejectionPrice;

    /// <param name="start">Where the solver starts. It must keep within the capacities.</param>
    public OptionChoices(IntegerProgram program, Problem problem, Solution start, long rejectionPrice)
    {
        this.program = program;
        this.rejectionPrice = rejectionPrice;
        mayReject = start.Rejections.Count > 0;

        var circuits = start.Circuits.ToDictionary(circuit => circuit.Demand.Id);
        var options = problem.AllOptions();
        All = new OptionChoice[options.Length];
        foreach (var (place, demand) in problem.Demands.Index())
            All[place] = AddChoice(demand, options[place], circuits.GetValueOrDefault(demand.Id));
    }

    /// <summary>In the order of the problem's demands.</summary>
    public OptionChoice[] All { get; }

    /// <param name="channels">Where the circuits' wavelengths are read from. Without it they have none.</param>
    public Solution Read(SolverAnswer answer, ChannelProgram? channels)
    {
        var circuits = new List<Circuit>();
        var rejections = new List<Rejection>();
        foreach (var choice in All)
        {
            var option = Array.FindIndex(choice.Takes, take => answer[take] == 1);
            if (option < 0)
                rejections.Add(Problem.NoCapacity(choice.Demand));
            else
                circuits.Add(channels?.Read(answer, choice.Takes[option]) ?? choice.Options[option].For(choice.Demand));
        }
        return new Solution(circuits, rejections);
    }

    private OptionChoice AddChoice(Demand demand, ImmutableArray<RouteOption> options, Circuit? start)
    {
        var withoutCircuit = mayReject ? options.Length : 0;
        var startOption = start is null ? withoutCircuit : options.IndexOf(RouteOption.Of(start));
        var takes = new Variable[options.Length];
        for (var option = 0; option < takes.Length; option++)
            takes[option] = program.Boolean(hint: option == startOption);

        List<Addend> answers = [.. takes];
        if (mayReject)
        {
            var rejected = program.Boolean(hint: start is null);
            program.Charge(rejected, demand.Size * rejectionPrice);
            answers.Add(rejected);
        }
        program.Exactly(answers, 1);
        return new OptionChoice(demand, options, takes, start, startOption);
    }
}
