using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The options that say what demands to draw, for <c>generate</c> and for studies.</summary>
internal sealed class RecipeFlags
{
    /// <summary>Any number passes here, since only the generator knows the range that can be reached.</summary>
    private static readonly ValueSyntax<double?> Share = new("SHARE", "a number from 0 to 1", ValueSyntax.ParseNumber);

    private static readonly ValueSyntax<Sizes?> MeanOrRange = new(
        "N|LOW-HIGH",
        $"a number or a range of whole numbers such as 1-10, from 1 to {Limits.Wavelengths}",
        ParseSizes);

    private readonly Option<int?> count =
        Flag.Of("--count", ValueSyntax.Count("N", DemandRecipe.MostDemands), "How many demands. [default: 100]");

    private readonly Option<double?> correlation = Flag.Of(
        "--correlation",
        Share,
        "Kuri's time correlation: the share of lightpath-hours in which two or more demands are active.");

    private readonly Option<double?> overlap =
        Flag.Of("--overlap", Share, "The share of pairs of demands that overlap in time.");

    private readonly Option<TimeShape?> shape = Flag.Choice<TimeShape>(
        "--shape",
        "When they run: anywhere in one --period (day), in a week's office hours (week), or always (static). "
        + "[default: day]");

    private readonly Option<Sizes?> lightpaths = Flag.Of(
        "--lightpaths",
        MeanOrRange,
        "In each demand: a range to draw from, or a mean such as 4 or 4.6. [default: 1-10]");

    private readonly Option<(int, int)?> gbps = Flag.Of(
        "--gbps",
        TrafficFlags.Rates,
        "In place of --lightpaths, for a network with modes: a range of whole rates to draw from.");

    private readonly Option<Pairing?> pairs = Flag.Choice<Pairing>(
        "--pairs",
        "Their ends: any pair (uniform), no pair twice (distinct), 80% of them at a fifth of the nodes (asymmetric), "
        + "or distant pairs first and only those that fit (packed). [default: uniform]");

    private readonly Option<Instant?> start =
        CommonFlags.Start($"Where the period starts. [default: {DemandRecipe.UsualStart}]");

    private readonly Option<TimeSpan?> period =
        Flag.Of("--period", ValueSyntax.Duration(mayBeZero: false), "The period's length. [default: 24h]");

    private readonly Option<TimeSpan?> resolution = Flag.Of(
        "--resolution",
        ValueSyntax.Duration(mayBeZero: false),
        "Times are multiples of this. [default: 1s, or 5m in a week]");

    /// <summary>Those that say nothing of the period.</summary>
    public IEnumerable<Option> ForDemands => [count, correlation, overlap, shape, lightpaths, gbps, pairs];

    public IEnumerable<Option> All => [.. ForDemands, start, period, resolution];

    public DemandRecipe Read(Call call)
    {
        if (call.Has(gbps) && call.Has(lightpaths))
        {
            throw new CommandLineException(
                "--gbps and --lightpaths are two measures of a demand's size: give one of them.");
        }

        var defaults = new DemandRecipe();
        return new DemandRecipe
        {
            Count = call.Get(count) ?? defaults.Count,
            Lightpaths = call.Get(lightpaths) ?? defaults.Lightpaths,
            Gbps = call.Get(gbps) is var (least, most) ? new Sizes(least, most) : null,
            Pairs = call.Get(pairs) ?? defaults.Pairs,
            Shape = call.Get(shape) ?? defaults.Shape,
            Correlation = call.Get(correlation),
            Overlap = call.Get(overlap),
            Start = call.Get(start) ?? defaults.Start,
            Period = call.Get(period),
            Resolution = call.Get(resolution),
        };
    }

    private static Sizes? ParseSizes(string text) => text.Split('-') switch
    {
        [var mean] => ParseMean(mean),
        [var low, var high] => ParseRange(low, high),
        _ => null,
    };

    private static Sizes? ParseMean(string text) =>
        ValueSyntax.ParseNumber(text) is >= 1 and <= Limits.Wavelengths and var mean ? new Sizes(mean, mean) : null;

    private static Sizes? ParseRange(string low, string high)
    {
        if (ValueSyntax.ParseCount(high, Limits.Wavelengths) is not { } most)
            return null;
        return ValueSyntax.ParseCount(low, most) is { } least ? new Sizes(least, most) : null;
    }
}
