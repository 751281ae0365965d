namespace Simulator.Planning.Search;

/// <summary>
/// Spreads a schedule over a search's budget or time, in a hundred stages. Each takes the schedule's figures at its own
/// end, so that the last one is the coldest.
/// </summary>
internal sealed class ScheduledCooling : ICooling
{
    private const int Stages = 100;

    private readonly CoolingSchedule schedule;
    private readonly Func<double, double> endOfStageAt;
    private int stage = -1;

    private ScheduledCooling(CoolingSchedule schedule, Func<double, double> endOfStageAt)
    {
        this.schedule = schedule;
        this.endOfStageAt = endOfStageAt;
    }

    /// <summary>The stop rule ends it.</summary>
    public bool IsFrozen => false;

    /// <summary>For a search whose batches are short, so that a stage ends on the next hundredth.</summary>
    public static ScheduledCooling InHundredths(CoolingSchedule schedule) =>
        new(schedule, progress => (StageAt(progress) + 1.0) / Stages);

    /// <summary>For a search whose batches may be few, so that a stage lasts a hundredth or a batch.</summary>
    public static ScheduledCooling InBatches(CoolingSchedule schedule, double batches) =>
        new(schedule, progress => progress + Math.Max(1 / batches, 1.0 / Stages));

    public AnnealingStage? Next(double progress)
    {
        if (StageAt(progress) <= stage)
            return null;
        stage = StageAt(progress);
        return schedule.At(Math.Min(1, endOfStageAt(progress)));
    }

    private static int StageAt(double progress) => (int)(progress * Stages);
}
