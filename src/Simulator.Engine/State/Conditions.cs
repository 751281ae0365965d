using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>What keeps spans down, now or later.</summary>
/// <param name="Down">The spans whose last event was <c>span.down</c>.</param>
internal sealed record Conditions(
    ImmutableArray<Failure> Failures,
    MaintenanceSchedule Maintenance,
    ImmutableArray<string> Down)
{
    public static Conditions Sound { get; } = new([], MaintenanceSchedule.Empty, []);

    public Failure? FailureOf(Part part, string id) =>
        Failures.FirstOrDefault(failure => failure.Part == part && failure.Id == id);

    /// <summary>The maintenance that has not begun, and whose spans are being drained.</summary>
    public IEnumerable<Maintenance> Draining(Instant now, TimeSpan drain) =>
        Maintenance.IsEmpty ? [] : Maintenance.StartingBy(now + drain).Where(each => each.Start > now);

    public Conditions Without(Part part, string id) =>
        this with { Failures = Failures.RemoveAll(failure => failure.Part == part && failure.Id == id) };

    public Conditions WithDown(string span) => this with { Down = Down.Add(span) };

    public Conditions WithoutDown(string span) => this with { Down = Down.Remove(span) };

    /// <summary>The failures, each up to its <c>until</c>, and all the maintenance.</summary>
    public Outages OutagesIn(Network network)
    {
        var outages = Outages.None;
        foreach (var failure in Failures)
            outages = outages.With(failure.SpanNumbers(network), failure.Window);
        foreach (var maintenance in Maintenance)
            outages = outages.With(maintenance.SpanNumbers(network), maintenance.Window);
        return outages;
    }

    /// <summary>The next drain, start or end of maintenance, or <c>until</c>.</summary>
    public Instant? NextDue(Instant now, TimeSpan drain)
    {
        if (Failures.IsEmpty && Maintenance.IsEmpty)
            return null;

        var ends = Maintenance.StartingBy(now).Select(each => (Instant?)each.End);
        return Failures.Select(failure => failure.Until)
            .Concat(ends)
            .Append(Maintenance.NextStartAfter(now))
            .Append(Maintenance.NextStartAfter(now + drain) - drain)
            .Min();
    }
}
