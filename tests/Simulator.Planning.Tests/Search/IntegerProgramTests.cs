using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class IntegerProgramTests
{
    private readonly IntegerProgram program = new();

    [Fact]
    public void The_optimum_is_in_integers_and_proved()
    {
        var threes = program.Integer(0, 9);
        var fives = program.Integer(0, 9);
        program.AtLeast([(threes, 3), (fives, 5)], 11);
        program.Charge(threes, 4);
        program.Charge(fives, 6);

        var answer = Solve();

        Assert.Equal((2, 1), (answer[threes], answer[fives]));
        Assert.Equal(14, answer.Objective);
        Assert.Equal(14, answer.Bound);
    }

    [Fact]
    public void A_program_with_no_solution_is_told_from_one_that_had_no_time()
    {
        program.Exactly([(program.Integer(0, 9), 2)], 7);

        var solved = Solve();
        var stopped = Solve(timeLimit: TimeSpan.Zero);

        Assert.True(solved.IsInfeasible);
        Assert.False(stopped.IsInfeasible);
        Assert.Null(stopped.Values);
    }

    [Fact]
    public void With_no_time_the_bound_is_what_the_ranges_of_the_variables_allow()
    {
        program.Charge(program.Integer(2, 9), 3);
        program.Charge(program.Integer(0, 5), -2);

        Assert.Equal(2 * 3 + 5 * -2, Solve(timeLimit: TimeSpan.Zero).Bound);
    }

    [Fact]
    public void A_program_refuses_to_outgrow_the_memory()
    {
        var tooLong = Enumerable.Repeat<Addend>(program.Boolean(), IntegerProgram.MostEntries);

        Assert.Throws<PlanningException>(() => program.AtMost(tooLong, 1));
    }

    private SolverAnswer Solve(TimeSpan? timeLimit = null) =>
        program.Solve(work: 1, seed: 1, threads: 1, new SearchControl(timeLimit));
}
