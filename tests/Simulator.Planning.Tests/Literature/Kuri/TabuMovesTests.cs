using Simulator.Planning.Core;
using Simulator.Planning.Literature;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class TabuMovesTests
{
    [Fact]
    public void A_move_is_tabu_until_it_leaves_the_list_even_where_it_leads_to_a_new_solution()
    {
        var dice = Dice.From(1);
        Demand[] demands = [Given.Demand("x", "A B", "08:00 10:00", 2), Given.Demand("y", "A B", "10:00 12:00", 4)];
        var walk = new Walk(Problem.Offline(Given.Network("A-B#1 A-B#2"), demands, new PlanningOptions()).Problem);
        var tabu = new TabuMoves(walk, most: 3);

        tabu.MoveTo(new Neighbour(Demand: 0, Option: 1));
        tabu.MoveTo(new Neighbour(Demand: 0, Option: 0));
        tabu.MoveTo(new Neighbour(Demand: 1, Option: 1));
        Assert.Equal([new Neighbour(Demand: 1, Option: 0)], Drawn());

        tabu.MoveTo(new Neighbour(Demand: 1, Option: 0));
        Assert.Equal([new Neighbour(Demand: 0, Option: 1)], Drawn());

        HashSet<Neighbour> Drawn()
        {
            var drawn = new HashSet<Neighbour>();
            for (var draw = 0; draw < 50; draw++)
            {
                if (tabu.Draw(ref dice) is { } neighbour)
                    drawn.Add(neighbour);
            }

            return drawn;
        }
    }
}
