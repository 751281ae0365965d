using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Routing and colouring as one integer program. Each demand picks an option, each route of that option picks its
/// wavelengths, and each wavelength is open or not. If the starting plan rejects demands, any may be rejected.
/// </summary>
internal sealed class WavelengthProgram
{
    private readonly IntegerProgram program = new();
    private readonly Problem problem;
    private readonly Solution start;
    private readonly OptionChoices choices;
    private readonly ChannelProgram channels;

    /// <summary>For one unit of a demand's size. It is above the price of all the wavelengths.</summary>
    private readonly long rejectionPrice;

    /// <param name="start">Where the solver starts. Its bound, if it has one, is taken as proved.</param>
    /// <exception cref="PlanningException">The program would be too large.</exception>
    public WavelengthProgram(Problem problem, Solution start)
    {
        this.problem = problem;
        this.start = start;

        var used = (int)problem.ScoreOf(start).Cost;
        var least = Math.Max((int)problem.FixedCost, CarriesAll ? (int)StartBound : 0);
        var most = CarriesAll ? used : Math.Max(used, ChannelProgram.MostOfUse(problem));
        var count = program.Integer(least, most, hint: used);
        program.Charge(count, 1);
        var open = OpenLowest(count, most, used);

        rejectionPrice = most + 1L;
        choices = new OptionChoices(program, problem, start, rejectionPrice);
        channels = new ChannelProgram(program, problem, choices, open, count);
    }

    private bool CarriesAll => start.Rejections.Count == 0;

    private double StartBound => start.Bound ?? 0;

    public Solution Solve(double work, SearchControl control)
    {
        // With rejections in it, the objective is no count of wavelengths, and is not reported.
        Action<long?, long>? watcher = CarriesAll ? (cost, bound) => control.Report(cost, bound) : null;
        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control, watcher);
        var solution = problem.Better(start, answer.Values is null ? null : choices.Read(answer, channels));

        // What is left of the solver's bound after the price of the rejections holds for any plan that rejects as much.
        var solverBound = answer.Bound - solution.Blocked * rejectionPrice;
        var carriesTheSame = CarriesAll || ReferenceEquals(solution, start);
        return solution with { Bound = Math.Max(solverBound, carriesTheSame ? StartBound : 0) };
    }

    /// <summary>A variable for each wavelength, of which the lowest are open, and as many as the count says.</summary>
    private Variable[] OpenLowest(Variable count, int wavelengths, int openAtStart)
    {
        var open = new Variable[wavelengths];
        for (var wavelength = 0; wavelength < wavelengths; wavelength++)
            open[wavelength] = program.Boolean(hint: wavelength < openAtStart);

        program.Exactly([.. open.Select(variable => (Addend)variable), (count, -1)], 0);
        foreach (var (lower, higher) in open.Zip(open.Skip(1)))
            program.AtMost([higher, (lower, -1)], 0);
        return open;
    }
}
