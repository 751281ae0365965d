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

    public static CoolingSchedule Offline(LoadModel model)
    {
        var width = model.UsualWidth;
        var last = new AnnealingStage(Temperature: 0.005 * width) { Sharpness = Sharpest(model), OverflowPrice = 8 };
        var crowding = Crowding(model);
        return new CoolingSchedule(FirstStage(crowding), last) { Alternative = new(FirstStage(FarFrom(crowding)), last) };

        // Where demands are short against the whole plan, a peak falls only when many separate periods give way together.
        // That takes a softer start.
        AnnealingStage FirstStage(double crowded) => new(Temperature: PortableMath.Between(0.06, 0.3, Math.Sqrt(crowded)) * width)
        {
            Sharpness = Math.Min(last.Sharpness / 2, PortableMath.Between(0.3, 6, crowded) / width),
            OverflowPrice = 0.2,
            WideExponent = 2.4,
        };
    }

    /// <summary>For the daemon, which starts from a good plan and would rather keep it.</summary>
    public static CoolingSchedule Live(LoadModel model)
    {
        var width = model.UsualWidth;
        var (first, last) = Offline(model);
        return new CoolingSchedule(
            first with { Temperature = 0.05 * width, Sharpness = 2 / width, MovePrice = 0.02 * width, WideExponent = 1.75 },
            last with { Sharpness = Math.Min(last.Sharpness, 6 / width), MovePrice = 0.05 * width });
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

    /// <summary>Sharp enough to tell single channels apart, as far as that suits the usual demand and the widest.</summary>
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
