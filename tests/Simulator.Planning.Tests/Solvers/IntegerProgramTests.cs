using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class IntegerProgramTests
{
    private readonly IntegerProgram program = new();

    [Fact]
    public void The_optimum_is_in_integers_and_proved()
    {
        var (threes, fives) = (program.Integer(0, 9), program.Integer(0, 9));
        program.AtLeast([(threes, 3), (fives, 5)], 11);
        program.Charge(threes, 4);
        program.Charge(fives, 6);

        var answer = program.Solve(work: 1, seed: 1, threads: 1, new SearchControl());

        Assert.Equal((2, 1, 14, 14), (answer[threes], answer[fives], answer.Objective, answer.Bound));
    }

    [Fact]
    public void A_program_with_no_solution_is_told_from_one_that_had_no_time()
    {
        program.Exactly([(program.Integer(0, 9), 2)], 7);

        var (solved, stopped) = (program.Solve(1, 1, 1, new SearchControl()), program.Solve(1, 1, 1, new SearchControl(TimeSpan.Zero)));

        Assert.Equal((true, false, null), (solved.IsInfeasible, stopped.IsInfeasible, stopped.Values));
    }

    [Fact]
    public void A_program_refuses_to_outgrow_the_memory() =>
        Assert.Throws<PlanningException>(() => program.AtMost(Enumerable.Repeat<Addend>(program.Boolean(), IntegerProgram.MostEntries), 1));
}
