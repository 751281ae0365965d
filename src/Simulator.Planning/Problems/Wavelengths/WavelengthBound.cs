using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>No plan that carries all of a problem's demands has fewer wavelengths.</summary>
/// <param name="Scarcity">
/// Each link's share in the bound, with a mean of one. Null where the bound knows no links.
/// </param>
internal sealed record WavelengthBound(int Wavelengths, double[]? Scarcity = null)
{
    /// <summary>A bound that costs nothing: the widest claim, or what is fixed and paid for.</summary>
    public static WavelengthBound Evident(Problem problem) =>
        new(Math.Max(problem.WidestClaim, (int)problem.FixedCost));

    /// <summary>Whatever the prices, some link carries at least the priced mean of the loads.</summary>
    public static WavelengthBound ByFlows(Problem problem, SearchControl control)
    {
        if (problem.Demands.Count == 0)
            return new WavelengthBound(problem.Fixed.Ceiling);

        var deadline = control.Deadline;
        return deadline.Try(() => new MeanLoadAscent(problem, deadline).Run(control)) ?? Evident(problem);
    }

    private sealed class MeanLoadAscent(Problem problem, Deadline deadline)
        : FlowAscent(problem, MostInstants, deadline)
    {
        private const int MostInstants = 24;

        /// <summary>Prices have a mean of one. None falls below this, from where it could never rise again.</summary>
        private const double LowestPrice = 1e-6;

        public WavelengthBound Run(SearchControl control)
        {
            var prices = Flows.UniformPrices(_ => 1);
            var atFirst = Math.Max(Math.Max(Problem.WidestClaim, Problem.Fixed.Ceiling), BoundAt(prices));
            var (bound, meanPrices) = Ascend(prices, atFirst, control);
            double[] scarcity = [.. meanPrices.Chunk(Flows.Instants).Select(ofLink => Sum(ofLink) / Flows.Instants)];
            return new WavelengthBound((int)bound, scarcity);
        }

        protected override double BoundAt(double[] prices) => Flows.Paid(prices, double.PositiveInfinity) / Sum(prices);

        protected override void Reprice(double[] prices, double step, double bound, ref Dice dice)
        {
            double[] rises = [.. Enumerable.Repeat(step / bound, Problem.Network.LinkCount)];
            Flows.Send(prices, double.PositiveInfinity, rises, ref dice);
            Scale(prices, prices.Length / Sum(prices), LowestPrice);
        }
    }
}
