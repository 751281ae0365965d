namespace Simulator.Planning;

/// <summary>The conditions at one point of an annealing. Prices are in units of the cost.</summary>
/// <param name="OverflowPrice">For one lightpath above capacity at one crest.</param>
/// <param name="MovePrice">For an item that is not on its home option.</param>
internal readonly record struct Climate(double Sharpness, double Temperature, double OverflowPrice, double MovePrice = 0);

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
    private readonly double[] totals, gumbel, noise;
    private Climate climate;
    private Dice dice;

    /// <param name="home">The options that items would rather keep.</param>
    public Chain(LoadModel model, Dice dice, int[]? home = null)
    {
        (this.model, this.dice, this.home) = (model, dice, home);
        peaks = new SoftPeaks<TKernel>(model);
        prices = new OptionPrices<TKernel>(model, peaks);
        (choices, bestChoices) = (new int[model.Items.Length], new int[model.Items.Length]);
        totals = new double[Menu.Block + model.Items.Select(item => item.Menu.Options.Length).DefaultIfEmpty().Max()];
        gumbel = new double[NoiseValues + totals.Length];
        for (var place = 0; place < gumbel.Length; place++)
            gumbel[place] = PortableMath.Log(-PortableMath.Log((place + 0.5) / gumbel.Length));
        noise = new double[gumbel.Length];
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
        BestScore = new Score(long.MaxValue, long.MaxValue);
    }

    public void Enter(Climate next)
    {
        climate = next;
        peaks.Sharpen(climate.Sharpness);
        dice.Shuffle<double>(gumbel);
        for (var place = 0; place < noise.Length; place++)
            noise[place] = gumbel[place] * climate.Temperature * climate.Sharpness;
    }

    /// <summary>Lets each item draw once.</summary>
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
        var score = model.Measure(peaks.Loads);
        if (!BestScore.Beats(score))
        {
            BestScore = score;
            choices.CopyTo(bestChoices, 0);
        }
        return score;
    }

    private int Draw(in Item item, int index)
    {
        var options = item.Menu.Options.Length;
        var totals = this.totals.AsSpan();
        noise.AsSpan(dice.Next(NoiseValues), options + Menu.Block - 1 & -Menu.Block).CopyTo(totals);
        prices.AddSoftCost(item, choices[index], totals);
        if (item.Menu.IsLimited)
            prices.AddOverflow(item, choices[index], climate.OverflowPrice * climate.Sharpness, totals);
        if (home is not null)
            totals[home[index]] -= climate.MovePrice * climate.Sharpness;

        var drawn = choices[index];
        for (var option = 0; option < options; option++)
            drawn = totals[option] < totals[drawn] ? option : drawn;
        return drawn;
    }
}
