using Simulator.Planning.Core;
using Simulator.Planning.Problems.Blocking;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Routing;

/// <summary>How the climate changes over an annealing: it cools, and the soft maximum sharpens towards the true one.</summary>
internal sealed record Schedule(Climate First, Climate Last)
{
    /// <summary>A schedule that some chains follow instead, because no one schedule suits every input.</summary>
    public Schedule? Alternative { get; init; }

    /// <summary>
    /// Sharpness and temperature follow the usual size of a demand. Where demands are short against the whole plan, a peak falls only when
    /// many separate periods give way together, and that takes a softer start.
    /// </summary>
    public static Schedule For(LoadModel model)
    {
        var (size, crowding) = (model.UsualSize, Crowding(model));
        var sharpest = Math.Max(5 / size, Math.Min(30 / size, Math.Min(6, Step.Largest / model.LargestSize)));
        var last = new Climate(sharpest, 0.005 * size, OverflowPrice: 8);
        return new Schedule(Start(crowding), last) { Alternative = new(Start(crowding < 0.45 ? crowding + 0.55 : crowding - 0.4), last) };

        Climate Start(double crowded) => new(
            Math.Min(sharpest / 2, PortableMath.Between(0.3, 6, crowded) / size),
            PortableMath.Between(0.06, 0.3, Math.Sqrt(crowded)) * size, OverflowPrice: 0.2)
        {
            Restlessness = 2.4,
        };
    }

    /// <summary>For the daemon, which starts from a good plan and would rather keep it.</summary>
    public Schedule Gentle(double size) => new(
        First with { Sharpness = 2 / size, Temperature = 0.05 * size, MovePrice = 0.02 * size, Restlessness = 1.75 },
        Last with { Sharpness = Math.Min(Last.Sharpness, 6 / size), MovePrice = 0.05 * size });

    /// <summary>
    /// For a model that may reject. Channels count for little beside a rejection, and overflow ends up dearer than rejecting its cause.
    /// </summary>
    public static Schedule Packing(LoadModel model)
    {
        const double Rejection = 20;
        var size = model.UsualSize;
        return new Schedule(
            new Climate(0.2 / size, 0.05 * size * Rejection, 0.02 * Rejection) { RejectionPrice = Rejection },
            new Climate(1 / size, 0.01 * size * Rejection, 1.2 * model.LargestSize * Rejection) { RejectionPrice = Rejection });
    }

    /// <summary>The part of the schedule from some progress on.</summary>
    public Schedule From(double progress) => this with { First = At(progress), Alternative = Alternative?.From(progress) };

    /// <param name="progress">From 0 to 1.</param>
    public Climate At(double progress) => First.Towards(Last, progress);

    /// <summary>0 where a demand covers a fortieth of the crests or less, rising to 1 where it covers two fifths.</summary>
    private static double Crowding(LoadModel model) =>
        Math.Clamp(PortableMath.Log(40 * model.Coverage + 1e-9) / PortableMath.Log(16), 0, 1);
}
