namespace Simulator.Planning.Search;

/// <summary>The way from a first stage to a last: it cools, and the soft peaks sharpen towards the true ones.</summary>
internal sealed record CoolingSchedule(AnnealingStage First, AnnealingStage Last)
{
    /// <summary>Wide demands cool down to the others only over this last share of the way.</summary>
    private const double WideCoolingShare = 1.0 / 8;

    /// <summary>A schedule that some chains follow instead, because no one schedule suits every input.</summary>
    public CoolingSchedule? Alternative { get; init; }

    /// <summary>The part of the schedule from some progress on.</summary>
    public CoolingSchedule From(double progress) =>
        this with { First = At(progress), Alternative = Alternative?.From(progress) };

    /// <param name="progress">From 0 to 1.</param>
    public AnnealingStage At(double progress)
    {
        var wideProgress = Math.Max(0, (progress - (1 - WideCoolingShare)) / WideCoolingShare);
        return First with
        {
            Temperature = PortableMath.Between(First.Temperature, Last.Temperature, progress),
            Sharpness = PortableMath.Between(First.Sharpness, Last.Sharpness, progress),
            OverflowPrice = PortableMath.Between(First.OverflowPrice, Last.OverflowPrice, progress),
            Memory = First.Memory + (Last.Memory - First.Memory) * progress,
            MovePrice = First.MovePrice + (Last.MovePrice - First.MovePrice) * progress,
            WideExponent = First.WideExponent + (Last.WideExponent - First.WideExponent) * wideProgress,
        };
    }
}
