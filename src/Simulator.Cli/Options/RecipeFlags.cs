using System.Globalization;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The options that say what demands to draw, for <c>generate</c> and for studies.</summary>
internal sealed class RecipeFlags
{
    private readonly Option<int?> count = Flag.Count("--count", "N", "How many demands. [default: 100]", DemandRecipe.MostDemands);
    private readonly Option<double?> correlation =
        Share("--correlation", "Kuri's time correlation: the share of lightpath-hours in which two or more demands are active.");
    private readonly Option<double?> overlap = Share("--overlap", "The share of pairs of demands that overlap in time.");
    private readonly Option<TimeShape?> shape =
        Flag.Choice<TimeShape>("--shape", "Anywhere in one period, a week of office hours, or no times at all. [default: day]");
    private readonly Option<Pairing?> pairs =
        Flag.Choice<Pairing>("--pairs", "Any pair, no pair twice, or 80% of the demands at a fifth of the nodes. [default: uniform]");

    private readonly Option<Sizes?> lightpaths = Flag.Of(
        "--lightpaths", "N|LOW-HIGH", "In each demand: a range to draw from, or a mean such as 4 or 4.6. [default: 1-10]",
        $"a number or a range of whole numbers such as 1-10, from 1 to {Limits.Wavelengths}", ParseSizes);

    public Option<Instant?> Start { get; } = FeedFlags.Start($"Where the period starts. [default: {DemandRecipe.UsualStart}]");

    public Option<TimeSpan?> Period { get; } = Flag.Duration("--period", "How long it is. [default: 24h]", mayBeZero: false);

    public Option<TimeSpan?> Resolution { get; } =
        Flag.Duration("--resolution", "Times are multiples of this. [default: 1s, or 5m in a week]", mayBeZero: false);

    /// <summary>Those that say nothing of the period.</summary>
    public IEnumerable<Option> ForDemands => [count, correlation, overlap, shape, lightpaths, pairs];

    public IEnumerable<Option> All => [.. ForDemands, Start, Period, Resolution];

    public DemandRecipe Read(Call call)
    {
        var usual = new DemandRecipe();
        return new DemandRecipe
        {
            Count = call.Get(count) ?? usual.Count,
            Lightpaths = call.Get(lightpaths) ?? usual.Lightpaths,
            Pairs = call.Get(pairs) ?? usual.Pairs,
            Shape = call.Get(shape) ?? usual.Shape,
            Correlation = call.Get(correlation),
            Overlap = call.Get(overlap),
            Start = call.Get(Start) ?? usual.Start,
            Period = call.Get(Period),
            Resolution = call.Get(Resolution),
        };
    }

    /// <summary>Any number passes here, since only the generator knows the range that can be reached.</summary>
    private static Option<double?> Share(string name, string description) =>
        Flag.Of(name, "SHARE", description, "a number from 0 to 1", Number);

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) ? number : null;

    private static Sizes? ParseSizes(string text) => text.Split('-') switch
    {
        [var mean] when Number(mean) is >= 1 and <= Limits.Wavelengths and var size => new Sizes(size, size),
        [var low, var high] when Flag.WholeNumber(high, Limits.Wavelengths) is { } most && Flag.WholeNumber(low, most) is { } least =>
            new Sizes(least, most),
        _ => null,
    };
}
