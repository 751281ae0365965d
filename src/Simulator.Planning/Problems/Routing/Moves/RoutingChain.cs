using System.Runtime.CompilerServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// One line of search for routes. In a sweep, demand after demand is priced on all its options, and draws one from a
/// <see cref="HeatBath{TKernel}"/>. Prices and temperatures are all times the sharpness, which spares a division.
/// </summary>
internal sealed class RoutingChain<TKernel> : IAnnealingMoves, IChain<int[]>
    where TKernel : struct, IKernel
{
    private readonly LoadModel model;
    private readonly ChosenLoads<TKernel> loads;
    private readonly OptionPrices<TKernel> prices;
    private readonly SlotPrices<TKernel>? slotPrices;
    private readonly HeatBath<TKernel> heatBath;
    private readonly int[]? preferred;
    private readonly int[] choices;
    private readonly int[] bestChoices;
    private readonly double[] temperatureOfWidth;
    private LoadMemory? memory;
    private bool hasSweptSinceWeighing;
    private AnnealingStage stage;
    private Dice dice;

    /// <param name="preferred">The choices that demands would rather keep, if there are any.</param>
    public RoutingChain(LoadModel model, Dice dice, int[]? preferred = null)
    {
        this.model = model;
        this.dice = dice;
        this.preferred = preferred;
        loads = new ChosenLoads<TKernel>(model);
        prices = new OptionPrices<TKernel>(model, loads);
        if (model.Demands is [{ Candidates.HasOwnWidths: true }, ..])
            slotPrices = new SlotPrices<TKernel>(model, loads);

        var mostChoices = model.Demands.Select(demand => demand.Candidates.Choices).DefaultIfEmpty().Max();
        heatBath = new HeatBath<TKernel>(mostChoices);
        choices = new int[model.Demands.Length];
        bestChoices = new int[model.Demands.Length];
        temperatureOfWidth = new double[model.LargestWidth + 1];
    }

    /// <summary>The best score recorded since the last <see cref="Start"/>.</summary>
    public Score BestScore { get; private set; }

    /// <summary>Is shown the weights before each sweep.</summary>
    public LearnedPrices? Learned { get; init; }

    public int[] Best => [.. bestChoices];

    public void Meet(Outcome<int[]> leader) => Start(leader.Plan);

    /// <summary>Takes up some choices. <see cref="Enter"/> must follow before a sweep.</summary>
    public void Start(ReadOnlySpan<int> from)
    {
        from.CopyTo(choices);
        model.Fill(loads.Peaks.Loads, choices);
        memory?.Clear();
        BestScore = Score.Worst;
    }

    public void Enter(AnnealingStage stage)
    {
        this.stage = stage;
        Weigh();
        heatBath.Shuffle(ref dice);
        for (var width = 1; width < temperatureOfWidth.Length; width++)
        {
            var pricedAs = Math.Min(width, WeightStep.Largest / stage.Sharpness);
            temperatureOfWidth[width] = stage.Sharpness * stage.TemperatureOf(pricedAs / model.UsualWidth);
        }
    }

    /// <summary>Work is counted in sweeps.</summary>
    public long TryBatch()
    {
        if (stage.Memory > 0 && hasSweptSinceWeighing)
            Weigh();
        Learned?.Note(stage.Sharpness, loads.Peaks.Weights, loads.Peaks.Totals);
        Sweep();
        hasSweptSinceWeighing = true;
        Record();
        return 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        var demands = model.Demands;
        for (var index = 0; index < demands.Length; index++)
        {
            ref readonly var demand = ref demands[index];
            if (demand.Candidates.Rows.Length == 0)
                continue;

            var drawn = Draw(demand, index);
            if (drawn == choices[index])
                continue;
            if (slotPrices is null)
                loads.Move(demand, choices[index], drawn);
            else
                loads.MoveSlots(demand, choices[index], drawn);

            choices[index] = drawn;
        }
    }

    /// <summary>Keeps the present choices if their true score is no worse than the best.</summary>
    public void Record()
    {
        var score = model.ScoreOf(choices, loads.Peaks.Loads);
        if (BestScore.Beats(score))
            return;
        BestScore = score;
        choices.CopyTo(bestChoices, 0);
    }

    private void Weigh()
    {
        hasSweptSinceWeighing = false;
        if (stage.Memory == 0)
        {
            loads.Peaks.Sharpen(stage.Sharpness);
            return;
        }

        memory ??= new LoadMemory(model.PeakStarts);
        memory.Sharpness = stage.Memory * stage.Sharpness;
        loads.Peaks.Sharpen(stage.Sharpness, memory);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Draw(in ModelledDemand demand, int index)
    {
        var candidates = demand.Candidates;
        var totals = heatBath.NoiseFor(candidates.Choices, temperatureOfWidth[demand.Width], ref dice);
        var overflowPrice = stage.OverflowPrice * stage.Sharpness;
        if (slotPrices is not null)
        {
            slotPrices.Add(demand, choices[index], overflowPrice, totals);
        }
        else
        {
            prices.AddSoftCost(demand, choices[index], totals);
            if (candidates.IsLimited)
                prices.AddOverflow(demand, choices[index], overflowPrice, totals);
        }

        if (candidates.Rejection < candidates.Choices)
            totals[candidates.Rejection] += demand.Size * model.WidthPerSize * stage.RejectionPrice * stage.Sharpness;
        if (preferred is not null)
            totals[preferred[index]] -= stage.MovePrice * stage.Sharpness;
        return heatBath.Accept(candidates.Choices);
    }
}
