using System.Runtime.CompilerServices;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// A bound on channels that keeps demands whole, by Lagrangean decomposition. Each peak chooses on its own which
/// demands it carries, and pays for the height that they reach. Each demand chooses its option on its own too. A
/// contribution has a price, which the peak is charged and the demand is paid, so that the prices cancel in any real
/// plan. Whatever they are, no plan costs less than all those choices at their cheapest.
/// </summary>
/// <remarks>
/// The prices move until a demand and each of its peaks agree on what its contributions cost. That would stall at the
/// corners of a true minimum, so it works on a <see cref="SoftMinimum"/> that sharpens as it goes, and with momentum.
/// </remarks>
internal sealed class WholeDemandBound
{
    /// <summary>
    /// Where more demands than this may load a peak at once, on average, the diagrams would forget too many.
    /// </summary>
    private const double MostCrowding = 5;

    // With these a round takes a small part of a second, and the diagrams about 100 MB.
    private const int MostLayers = 150_000;
    private const int MostArcs = 1_500_000;
    private const int MostArcsInLayer = 128;

    /// <summary>In layers passed: about half a second.</summary>
    private const double UsualWork = 1e6;

    /// <summary>So many arcs take as long to pass as the rest of a layer's work.</summary>
    private const int ArcsPerLayer = 16;

    // A round is a pass forwards and one backwards. Fewer than the least would not beat the linear relaxation.
    private const double LeastRounds = 40;
    private const double UsualRounds = 200;

    // The range of the soft minimum, in usual widths.
    private const double FirstRange = 0.4;
    private const double LastRange = 0.0001;

    /// <summary>The share of a disagreement by which a price moves. A half would just end it.</summary>
    private const float Step = 0.45f;

    /// <summary>
    /// The momentum of round n is Nesterov's: n ÷ (n + this). So it starts at nothing, and nears 1.
    /// </summary>
    private const double MomentumDelay = 3;

    /// <summary>The soft minimum keeps changing, so the momentum must forget.</summary>
    private const double MostMomentum = 0.94;

    private readonly LoadModel model;
    private readonly PeakDiagram[] diagrams;

    /// <summary>For each demand, in order of time.</summary>
    private readonly DiagramPlace[][] places;

    private readonly float[] optionCosts;
    private readonly float[] toPeak;
    private readonly float[] toDemand;
    private readonly float[] changes;

    private WholeDemandBound(LoadModel model, PeakDiagram[] diagrams, DiagramPlace[][] places)
    {
        this.model = model;
        this.diagrams = diagrams;
        this.places = places;
        var mostOptions = model.Demands.Max(demand => demand.Candidates.Options.Length);
        optionCosts = new float[mostOptions];
        toPeak = new float[mostOptions];
        toDemand = new float[mostOptions];
        changes = new float[mostOptions];
    }

    /// <summary>
    /// Whether a link carries so few demands at a time that this may beat <see cref="PriceBound"/>, at some effort.
    /// </summary>
    public static bool Suits(LoadModel model, double effort)
    {
        var layers = LayersOf(model);
        var isAffordable = layers <= Math.Min(MostLayers, effort * UsualWork / LeastRounds);
        return !model.Goal.IsCongestion && layers > 0 && isAffordable && Crowding(model) <= MostCrowding;
    }

    /// <summary>For a model of channels in which some demand has a choice.</summary>
    /// <param name="choices">A good plan. The bound holds whatever it is.</param>
    /// <param name="mostArcs">In all the diagrams.</param>
    public static long Of(
        Problem problem,
        LoadModel model,
        int[] choices,
        double effort,
        SearchControl control,
        int mostArcs = MostArcs)
    {
        var arcsInLayer = (int)Math.Min(MostArcsInLayer, mostArcs / LayersOf(model));
        return Build(problem, model, choices, arcsInLayer, control)?.Climb(effort, control) ?? 0;
    }

    private static long LayersOf(LoadModel model) => model.Demands.Sum(demand => (long)demand.Candidates.Peaks.Length);

    /// <summary>How many demands may load a peak at one of its crests, on average.</summary>
    private static double Crowding(LoadModel model)
    {
        var covered = 0L;
        var crests = new int[model.Peaks];
        foreach (var demand in model.Demands)
        {
            foreach (var row in demand.Candidates.Rows.Where(row => row.IsPriced).DistinctBy(row => row.Peak))
            {
                var run = model.Runs[demand.FirstRun + row.RunOffset];
                covered += run.Length;
                crests[row.Peak] = Math.Max(crests[row.Peak], run.End);
            }
        }

        return covered / Math.Max(1.0, crests.Sum());
    }

    /// <summary>Null if it is stopped.</summary>
    private static WholeDemandBound? Build(
        Problem problem,
        LoadModel model,
        int[] choices,
        int arcsInLayer,
        SearchControl control)
    {
        var builders = Enumerable.Range(0, model.Peaks).Select(peak => new PeakDiagramBuilder(model, peak)).ToArray();
        var known = new Dictionary<CandidateSet, PeakContributions[]>();
        var places = new List<DiagramPlace[]>();
        var movable = model.Demands.Where(demand => demand.Candidates.Peaks.Length > 0);
        foreach (var demand in movable.OrderBy(demand => problem.Demands[demand.Place].Window.Start))
        {
            if (control.ShouldStop)
                return null;
            if (!known.TryGetValue(demand.Candidates, out var toPeaks))
            {
                toPeaks = PeakContributions.Of(demand.Candidates);
                known.Add(demand.Candidates, toPeaks);
            }
            var own = new DiagramPlace[toPeaks.Length];
            foreach (var (place, contributions) in toPeaks.Index())
            {
                var layer = builders[contributions.Peak].Add(demand, contributions);
                own[place] = new DiagramPlace(contributions, layer);
            }

            places.Add(own);
        }

        var planned = model.LoadsOf(choices);
        int[] loads = [.. model.Base];
        var diagrams = new PeakDiagram[model.Peaks];
        for (var peak = 0; peak < diagrams.Length; peak++)
        {
            if (control.ShouldStop)
                return null;
            diagrams[peak] = builders[peak].Build(likelyHeight: model.HeightOf(peak, planned), arcsInLayer, loads);
        }

        return new WholeDemandBound(model, diagrams, [.. places]);
    }

    private long Climb(double effort, SearchControl control)
    {
        var roundWork = diagrams.Sum(diagram => diagram.Layers + (double)diagram.Arcs / ArcsPerLayer);
        var rounds = Math.Max(LeastRounds, effort * Math.Min(UsualRounds, UsualWork / roundWork));
        var stop = new StopRule(control, rounds);
        for (var round = 0; !stop.IsMet(round); round++)
        {
            var progress = Math.Min(1, stop.Progress(round + 1));
            var range = model.UsualWidth * PortableMath.Between(FirstRange, LastRange, progress);
            var minimum = new SoftMinimum((float)range);
            var momentum = (float)Math.Min(MostMomentum, round / (round + MomentumDelay));
            foreach (var diagram in diagrams)
                diagram.Extrapolate(momentum, minimum);
            Pass(isForwards: true, minimum);
            Pass(isForwards: false, minimum);
        }

        return PriceBound.RoundedUp(Evaluate());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(bool isForwards, SoftMinimum minimum)
    {
        foreach (var diagram in diagrams)
            diagram.ResetEnds();
        for (var step = 0; step < places.Length; step++)
        {
            var own = places[isForwards ? step : places.Length - 1 - step];
            FindOptionCosts(own);
            for (var place = 0; place < own.Length; place++)
            {
                var (contributions, layer) = own[isForwards ? place : own.Length - 1 - place];
                var diagram = diagrams[contributions.Peak];
                diagram.FindLeastCosts(layer, minimum, toPeak);
                Reconcile(contributions.OfOption, diagram.PricesAt(layer), minimum);
                if (isForwards)
                    diagram.PassForwards(layer, minimum);
                else
                    diagram.PassBackwards(layer, minimum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOptionCosts(DiagramPlace[] own)
    {
        Array.Clear(optionCosts);
        foreach (var (contributions, layer) in own)
        {
            var prices = diagrams[contributions.Peak].PricesAt(layer);
            var ofOption = contributions.OfOption;
            for (var option = 0; option < ofOption.Length; option++)
                optionCosts[option] -= prices[ofOption[option]];
        }
    }

    /// <summary>
    /// Moves the prices of a demand's contributions to a peak, towards where the two agree on what each costs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reconcile(int[] ofOption, Span<float> prices, SoftMinimum minimum)
    {
        toDemand.AsSpan(0, prices.Length).Fill(HeightCosts.Impossible);
        for (var option = 0; option < ofOption.Length; option++)
            toDemand[ofOption[option]] = minimum.Of(toDemand[ofOption[option]], optionCosts[option]);

        // Only differences between prices count. Leaving the first at 0 keeps them all small.
        var ofFirst = toDemand[0] - toPeak[0];
        for (var contribution = 1; contribution < prices.Length; contribution++)
        {
            changes[contribution] = Step * (toDemand[contribution] - toPeak[contribution] - ofFirst);
            prices[contribution] += changes[contribution];
        }

        for (var option = 0; option < ofOption.Length; option++)
            optionCosts[option] -= changes[ofOption[option]];
    }

    /// <summary>The bound at the present prices.</summary>
    private double Evaluate() => diagrams.Sum(diagram => diagram.CheapestPath()) - places.Sum(MostPaid);

    private double MostPaid(DiagramPlace[] own)
    {
        var paid = new double[own[0].Contributions.OfOption.Length];
        foreach (var (contributions, layer) in own)
        {
            for (var option = 0; option < paid.Length; option++)
                paid[option] += diagrams[contributions.Peak].PricesAt(layer)[contributions.OfOption[option]];
        }

        return paid.Max();
    }

    /// <summary>A demand's place in the diagram of one peak.</summary>
    private readonly record struct DiagramPlace(PeakContributions Contributions, int Layer);
}
