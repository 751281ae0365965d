using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The cooling schedules of the search for routes. Their figures were tuned by experiment. Temperatures and prices are
/// in proportion to the usual width of a demand, and sharpness to its inverse.
/// </summary>
internal static class RoutingSchedules
{
    /// <summary>A demand that covers one crest in this many, or less, is not crowded at all.</summary>
    private const double SparseCrests = 40;

    /// <summary>One that covers this many times as much is fully crowded.</summary>
    private const double CrowdingRange = 16;

    /// <summary>Keeps the logarithm of no coverage finite.</summary>
    private const double LeastCoverage = 1e-9;

    /// <summary>For one lightpath. Channels count for little beside it.</summary>
    private const double RejectionPrice = 20;

    // For one channel above capacity at one crest.
    private const double FirstOverflowPrice = 0.2;
    private const double LastOverflowPrice = 8;

    public static CoolingSchedule Offline(LoadModel model)
    {
        var crowding = Crowding(model);
        return Offline(model, crowding) with { Alternative = Offline(model, FarFrom(crowding)) };
    }

    /// <summary>For the daemon, which starts from a good plan and would rather keep it.</summary>
    public static CoolingSchedule Live(LoadModel model)
    {
        var width = model.UsualWidth;
        var first = new AnnealingStage(Temperature: 0.05 * width)
        {
            Sharpness = 2 / width,
            OverflowPrice = FirstOverflowPrice,
            MovePrice = 0.02 * width,
            WideExponent = 1.75,
        };
        var last = new AnnealingStage(Temperature: 0.005 * width)
        {
            Sharpness = Math.Min(Sharpest(model), 6 / width),
            OverflowPrice = LastOverflowPrice,
            MovePrice = 0.05 * width,
        };
        return new CoolingSchedule(first, last);
    }

    /// <summary>For a model that may reject. Overflow ends up dearer than rejecting its cause.</summary>
    public static CoolingSchedule WithRejection(LoadModel model)
    {
        var width = model.UsualWidth;
        var first = new AnnealingStage(Temperature: 0.05 * width * RejectionPrice)
        {
            Sharpness = 0.2 / width,
            OverflowPrice = 0.02 * RejectionPrice,
            RejectionPrice = RejectionPrice,
        };
        var last = first with
        {
            Temperature = 0.01 * width * RejectionPrice,
            Sharpness = 1 / width,
            OverflowPrice = 1.2 * model.LargestWidth * RejectionPrice,
        };
        return new CoolingSchedule(first, last);
    }

    /// <summary>
    /// Where demands are short against the whole plan, a peak falls only when many separate periods give way together.
    /// That takes a softer start, and little heat, under which each of them would drift up to the peak.
    /// </summary>
    private static CoolingSchedule Offline(LoadModel model, double crowding)
    {
        var width = model.UsualWidth;
        var warmth = Math.Sqrt(crowding);
        var last = new AnnealingStage(Temperature: PortableMath.Between(0.0003, 0.003, warmth) * width)
        {
            Sharpness = Sharpest(model),
            OverflowPrice = LastOverflowPrice,
        };
        var first = new AnnealingStage(Temperature: PortableMath.Between(0.002, 0.2, warmth) * width)
        {
            Sharpness = Math.Min(last.Sharpness / 2, PortableMath.Between(0.3, 6, crowding) / width),
            Memory = PortableMath.Between(15, 4, warmth),
            OverflowPrice = FirstOverflowPrice,
            WideExponent = 2.4,
        };
        return new CoolingSchedule(first, last);
    }

    /// <summary>
    /// Sharp enough to tell single channels apart, as far as that suits the usual demand and the widest.
    /// </summary>
    private static double Sharpest(LoadModel model)
    {
        const double ForOneChannel = 6;
        var wanted = Math.Min(ForOneChannel, WeightStep.Largest / model.LargestWidth);
        return Math.Clamp(wanted, min: 5 / model.UsualWidth, max: 30 / model.UsualWidth);
    }

    /// <summary>From 0 to 1: how much of the whole plan's time a demand covers, on a logarithmic scale.</summary>
    private static double Crowding(LoadModel model)
    {
        var overSparse = SparseCrests * model.Coverage + LeastCoverage;
        return Math.Clamp(PortableMath.Log(overSparse) / PortableMath.Log(CrowdingRange), 0, 1);
    }

    /// <summary>A crowding about half the scale away, for the chains that start in another way.</summary>
    private static double FarFrom(double crowding) => crowding < 0.45 ? crowding + 0.55 : crowding - 0.4;
}
