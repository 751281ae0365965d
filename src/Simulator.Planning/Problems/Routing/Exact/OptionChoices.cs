using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The part of an integer program in which each demand takes one of its options. If the starting plan rejects demands, any may be
/// rejected, at a price for each lightpath. With a price above any cost, one objective ranks plans first by what they block.
/// </summary>
internal sealed class OptionChoices
{
    /// <param name="start">Where the solver starts. It must keep within the capacities.</param>
    public OptionChoices(IntegerProgram program, Problem problem, Solution start, long rejectionPrice)
    {
        var circuits = start.Circuits.ToDictionary(circuit => circuit.Demand.Id);
        All = [.. problem.Demands.Zip(RouteSearch.OptionsOf(problem), Choose)];

        Choice Choose(Demand demand, ImmutableArray<RouteOption> options)
        {
            var circuit = circuits.GetValueOrDefault(demand.Id);
            var hint = circuit is not null ? options.IndexOf(RouteOption.Of(circuit)) : start.Rejections.Count > 0 ? options.Length : 0;
            Variable[] takes = [.. options.Select((_, option) => program.Boolean(hint: option == hint))];
            Variable[] rejected = start.Rejections.Count > 0 ? [program.Boolean(hint: circuit is null)] : [];
            program.Exactly(takes.Concat(rejected).Select(each => (Addend)each), 1);
            Array.ForEach(rejected, each => program.Charge(each, demand.Lightpaths * rejectionPrice));
            return new Choice(demand, options, takes, circuit, hint);
        }
    }

    /// <summary>In the order of the problem's demands.</summary>
    public Choice[] All { get; }

    /// <param name="channels">Where the circuits' wavelengths are read from. Without it they have none.</param>
    public Solution Read(SolverAnswer answer, ChannelProgram? channels)
    {
        var (circuits, rejections) = (new List<Circuit>(), new List<Rejection>());
        foreach (var choice in All)
        {
            if (Array.FindIndex(choice.Takes, take => answer[take] == 1) is var option and >= 0)
                circuits.Add(channels?.Read(answer, choice.Takes[option]) ?? choice.Options[option].For(choice.Demand));
            else
                rejections.Add(Problem.NoCapacity(choice.Demand));
        }
        return new Solution(circuits, rejections);
    }

    /// <param name="Takes">A variable for each option.</param>
    /// <param name="StartOption">The place of the starting circuit's option, or one past the last if the demand starts rejected.</param>
    internal sealed record Choice(Demand Demand, ImmutableArray<RouteOption> Options, Variable[] Takes, Circuit? Start, int StartOption);
}
