using System.Runtime.CompilerServices;
using Simulator.Planning.Core;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>A choice of an option for each item, and what it scores.</summary>
internal sealed record Outcome(int[] Choices, Score Score);

/// <summary>
/// One line of search: a heat bath. Item after item draws a new option, each with a chance that falls exponentially with its price.
/// Adding Gumbel noise to the prices and taking the lowest makes just that draw, with no exponential.
/// </summary>
internal sealed class Chain<TKernel> where TKernel : struct, IKernel
{
    private const int NoiseValues = 2048;

    private readonly LoadModel model;
    private readonly int[]? home;
    private readonly SoftPeaks<TKernel> peaks;
    private readonly OptionPrices<TKernel> prices;
    private readonly int[] choices, bestChoices;
    private readonly double[] totals, gumbel, heats;
    private Climate climate;
    private Dice dice;

    /// <param name="home">The options that items would rather keep.</param>
    public Chain(LoadModel model, Dice dice, int[]? home = null)
    {
        (this.model, this.dice, this.home) = (model, dice, home);
        peaks = new SoftPeaks<TKernel>(model);
        prices = new OptionPrices<TKernel>(model, peaks);
        (choices, bestChoices) = (new int[model.Items.Length], new int[model.Items.Length]);
        totals = new double[Menu.Block + model.Items.Select(item => item.Menu.Choices).DefaultIfEmpty().Max()];
        gumbel = new double[NoiseValues + totals.Length];
        for (var place = 0; place < gumbel.Length; place++)
            gumbel[place] = PortableMath.Log(-PortableMath.Log((place + 0.5) / gumbel.Length));
        heats = new double[model.LargestSize + 1];
    }

    /// <summary>The best score recorded since the last <see cref="Start"/>.</summary>
    public Score BestScore { get; private set; }

    public Outcome Best => new([.. bestChoices], BestScore);

    public ReadOnlySpan<int> Choices => choices;

    /// <summary>Takes up some choices. <see cref="Enter"/> must follow before a sweep.</summary>
    public void Start(ReadOnlySpan<int> from)
    {
        from.CopyTo(choices);
        model.Fill(peaks.Loads, choices);
        BestScore = Score.Worst;
    }

    public void Enter(Climate next)
    {
        climate = next;
        peaks.Sharpen(climate.Sharpness);
        dice.Shuffle<double>(gumbel);
        for (var size = 1; size < heats.Length; size++)
        {
            var pricedAs = Math.Min(size, Step.Largest / climate.Sharpness);
            heats[size] = climate.Sharpness * climate.TemperatureOf(pricedAs / model.UsualSize);
        }
    }

    /// <summary>Lets each item draw once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sweep()
    {
        var items = model.Items;
        for (var index = 0; index < items.Length; index++)
        {
            ref readonly var item = ref items[index];
            if (item.Menu.Tracks.Length > 0 && Draw(item, index) is var drawn && drawn != choices[index])
            {
                peaks.Move(item, choices[index], drawn);
                choices[index] = drawn;
            }
        }
    }

    /// <summary>Measures the true score of the present choices, and keeps them if they are no worse than the best.</summary>
    public Score Record()
    {
        var score = model.Measure(peaks.Loads, choices);
        if (!BestScore.Beats(score))
        {
            BestScore = score;
            choices.CopyTo(bestChoices, 0);
        }
        return score;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Draw(in Item item, int index)
    {
        var options = item.Menu.Choices;
        var totals = this.totals.AsSpan();
        for (int first = 0, from = dice.Next(NoiseValues); first < options; first += Menu.Block)
            TKernel.Scale(ref totals[first], ref gumbel[from + first], heats[item.Size]);
        prices.AddSoftCost(item, choices[index], totals);
        if (item.Menu.IsLimited)
            prices.AddOverflow(item, choices[index], climate.OverflowPrice * climate.Sharpness, totals);
        if (options > item.Menu.Options.Length)
            totals[options - 1] += item.Size * climate.RejectionPrice * climate.Sharpness;
        if (home is not null)
            totals[home[index]] -= climate.MovePrice * climate.Sharpness;

        var (drawn, lowest) = (0, totals[0]);
        for (var option = 1; option < options; option++)
        {
            drawn += option - drawn & -(totals[option] < lowest ? 1 : 0); // No branch, because none could be foreseen.
            lowest = double.MinNative(lowest, totals[option]);
        }
        return drawn;
    }
}
