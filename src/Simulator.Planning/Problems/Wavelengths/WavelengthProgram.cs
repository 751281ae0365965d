using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Routing and colouring as one integer program. Each demand picks an option, each route of that option picks its wavelengths, and each
/// wavelength is open or not. If the starting plan rejects demands, any may be, at a price above that of all the wavelengths.
/// </summary>
internal sealed class WavelengthProgram
{
    private readonly IntegerProgram program = new();
    private readonly Problem problem;
    private readonly Solution start;
    private readonly Variable[] open;
    private readonly OptionChoices choices;
    private readonly ChannelProgram channels;

    /// <param name="start">Where the solver starts. Its bound, if it has one, is taken as proved.</param>
    /// <exception cref="PlanningException">The program would be too large.</exception>
    public WavelengthProgram(Problem problem, Solution start)
    {
        (this.problem, this.start) = (problem, start);
        var used = (int)problem.ScoreOf(start).Cost;
        var least = Math.Max((int)problem.FixedCost, start.Rejections.Count == 0 ? (int)(start.Bound ?? 0) : 0);
        var width = start.Rejections.Count == 0 ? used : Math.Max(used, ChannelProgram.MostOfUse(problem));
        var count = program.Integer(least, width, hint: used);
        open = [.. Enumerable.Range(0, width).Select(wavelength => program.Boolean(hint: wavelength < used))];
        program.Charge(count, 1);
        program.Exactly([.. open.Select(each => (Addend)each), (count, -1)], 0);
        foreach (var (lower, higher) in open.Zip(open.Skip(1)))
            program.AtMost([higher, (lower, -1)], 0);

        choices = new OptionChoices(program, problem, start, rejectionPrice: open.Length + 1L);
        channels = new ChannelProgram(program, problem, choices, open, count);
    }

    public Solution Solve(double work, SearchControl control)
    {
        var isWhole = start.Rejections.Count == 0;
        var answer = program.Solve(work, problem.Seed, problem.Options.Threads, control,
            isWhole ? (cost, bound) => control.Report(cost, bound) : null);
        var found = answer.Values is null ? start : choices.Read(answer, channels);
        var solution = problem.ScoreOf(found).Beats(problem.ScoreOf(start)) ? found : start;

        // What is left of the solver's bound after the price of the rejections holds for any plan that rejects as much.
        var left = answer.Bound - solution.Blocked * (open.Length + 1);
        return solution with { Bound = Math.Max(left, isWhole || ReferenceEquals(solution, start) ? start.Bound ?? 0 : 0) };
    }
}
