using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class AnnealerTests
{
    private const int Draws = 100_000;

    private static readonly CoolingSchedule Schedule = new(Stage(temperature: 8), Stage(temperature: 1));

    [Fact]
    public void A_budget_is_spread_over_a_hundred_stages_that_cool_down_to_the_last()
    {
        var moves = new FallingCost(1e6);

        var stop = new StopRule(new SearchControl(), Budget: 1000);
        var work = Annealer.Run(moves, ScheduledCooling.InHundredths(Schedule), stop);

        Assert.Equal(1000, work);
        Assert.Equal(100, moves.Temperatures.Count);
        Assert.Equal(moves.Temperatures.OrderDescending(), moves.Temperatures);
        Assert.Equal(1, moves.Temperatures[^1], 1e-6);
    }

    [Fact]
    public void Three_batches_still_reach_the_last_stage()
    {
        var moves = new FallingCost(1e6);

        var stop = new StopRule(new SearchControl(), Budget: 3);
        Annealer.Run(moves, ScheduledCooling.InBatches(Schedule, batches: 3), stop);

        Assert.Equal([4, 2, 1], moves.Temperatures.Select(temperature => Math.Round(temperature, 5)));
    }

    [Fact]
    public void A_search_ends_as_soon_as_it_meets_its_bound()
    {
        var stop = new StopRule(new SearchControl(), Budget: 1000) { Bound = Score.OfCost(3) };

        Assert.Equal(7, Annealer.Run(new FallingCost(10), ScheduledCooling.InHundredths(Schedule), stop));
    }

    [Fact]
    public void A_search_that_is_stopped_tries_nothing()
    {
        var stop = new StopRule(new SearchControl(stop: new CancellationToken(canceled: true)));

        Assert.Equal(0, Annealer.Run(new FallingCost(10), ScheduledCooling.InHundredths(Schedule), stop));
    }

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(0, 1)]
    [InlineData(2, 0.368)]
    [InlineData(6, 0.050)]
    public void Metropolis_accepts_a_rise_with_a_chance_that_falls_exponentially(double rise, double chance)
    {
        var dice = Dice.From(1);
        var accepted = 0;

        for (var draw = 0; draw < Draws; draw++)
            accepted += Metropolis.Accepts(rise, temperature: 2, ref dice) ? 1 : 0;

        Assert.Equal(chance, (double)accepted / Draws, 0.01);
    }

    [Fact]
    public void A_heat_bath_accepts_each_move_in_proportion_to_its_Boltzmann_factor()
    {
        const double Temperature = 2;
        double[] prices = [1, 0, 3];
        var dice = Dice.From(1);
        var bath = new HeatBath<ScalarKernel>(prices.Length);
        var accepted = new int[prices.Length];

        for (var draw = 0; draw < Draws; draw++)
        {
            if (draw % 1000 == 0)
                bath.Shuffle(ref dice);
            var totals = bath.NoiseFor(prices.Length, Temperature, ref dice);
            foreach (var (move, price) in prices.Index())
                totals[move] += price;
            accepted[bath.Accept(prices.Length)]++;
        }

        var factors = Array.ConvertAll(prices, price => Math.Exp(-price / Temperature));
        var chances = Array.ConvertAll(factors, factor => factor / factors.Sum());
        Assert.All(chances, (chance, move) => Assert.Equal(chance, (double)accepted[move] / Draws, 0.01));
    }

    private static AnnealingStage Stage(double temperature) => new(temperature) { Sharpness = 1, OverflowPrice = 1 };

    /// <summary>Each batch is one unit of work, and saves one unit of cost.</summary>
    private sealed class FallingCost(double start) : IAnnealingMoves
    {
        public List<double> Temperatures { get; } = [];

        public Score BestScore { get; private set; } = Score.OfCost(start);

        public void Enter(AnnealingStage stage) => Temperatures.Add(stage.Temperature);

        public long TryBatch()
        {
            BestScore = Score.OfCost(BestScore.Cost - 1);
            return 1;
        }
    }
}
