namespace Simulator.Dashboard;

/// <summary>A time for which a span is down, or will be.</summary>
/// <param name="Name">That of the maintenance, or of the part that failed.</param>
public sealed record SpanOutage(SpanCondition Condition, string Name, Window Window)
{
    internal string Cause => Condition == SpanCondition.Failed ? "failed" : "maintenance";

    internal string Describe()
    {
        if (Condition != SpanCondition.Failed)
            return $"Maintenance {Name}, {Display.Period(Window.Start, Window.End)}";
        var end = Window.End == Instant.MaxValue ? "it is repaired" : Display.Time(Window.End);
        return $"The {Name} has failed, until {end}";
    }
}
