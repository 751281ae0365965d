using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>The cheapest ports that carry every demand, as an integer program.</summary>
internal sealed class GroomingProgram
{
    private readonly IntegerProgram program = new();
    private readonly Problem problem;
    private readonly OptionChoices choices;
    private readonly BandProgram? bands;
    private readonly PortProgram ports;

    /// <param name="start">Where the solver starts, for the demands that it carries.</param>
    /// <exception cref="PlanningException">The program would be too large.</exception>
    public GroomingProgram(Problem problem, Solution start)
    {
        this.problem = problem;
        var model = new GroomingModel(problem);
        if (model.IsCoarse)
            throw IntegerProgram.TooLarge();

        choices = new OptionChoices(program, problem, start with { Rejections = [] }, rejectionPrice: 0);
        bands = model.HasBands ? new BandProgram(program, model, choices) : null;
        ports = bands?.Ports ?? AddPortsForChannels(model);
    }

    /// <summary>The best circuits found, if any, and a bound on their cost. They have no wavelengths.</summary>
    public (IReadOnlyList<Circuit>? Found, double Bound) Solve(double work, SearchControl control)
    {
        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control, Report);
        var bound = answer.IsInfeasible ? 0 : ports.CostOf(answer.Bound);
        if (answer.Values is null)
            return (null, bound);

        var routed = choices.Read(answer, channels: null).Circuits;
        return (bands?.Read(answer, routed) ?? routed, bound);

        void Report(long? value, long least) =>
            control.Report(value is null ? null : ports.CostOf(value.Value), ports.CostOf(least));
    }

    private PortProgram AddPortsForChannels(GroomingModel model)
    {
        var peaks = LoadProgram.Add(program, RoutingProgram.ModelOf(problem, mayReject: false), choices, price: 0);
        return new PortProgram(program, model, PeaksOf);

        Variable[] PeaksOf(Link link) => [peaks[RowLayout.WorkingPeak(link)], peaks[RowLayout.SparePeak(link)]];
    }
}
