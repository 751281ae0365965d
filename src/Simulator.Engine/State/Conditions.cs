using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>What keeps spans down, now or later.</summary>
/// <param name="Down">The spans whose last event was <c>span.down</c>.</param>
internal sealed record Conditions(
    ImmutableArray<Failure> Failures,
    ImmutableArray<Maintenance> Maintenance,
    ImmutableArray<string> Down)
{
    public static Conditions Sound { get; } = new([], [], []);

    public Failure? FailureOf(Part part, string id) =>
        Failures.FirstOrDefault(failure => failure.Part == part && failure.Id == id);

    /// <summary>It takes the place of any earlier failure of the same part.</summary>
    public Conditions With(Failure failure) =>
        this with { Failures = Without(failure.Part, failure.Id).Failures.Add(failure) };

    /// <summary>It takes the place of any earlier version, and is dropped if it has ended.</summary>
    public Conditions With(Maintenance maintenance, Instant now)
    {
        var others = WithoutMaintenance(maintenance.Id);
        return maintenance.End <= now ? others : this with { Maintenance = others.Maintenance.Add(maintenance) };
    }

    public Conditions WithSpansNamed(string id, ImmutableArray<string> spans) =>
        this with { Maintenance = [.. Maintenance.Select(each => each.Id == id ? each with { Spans = spans } : each)] };

    /// <summary>The maintenance that has not begun, and whose spans are being drained.</summary>
    public IEnumerable<Maintenance> Draining(Instant now, TimeSpan drain) =>
        Maintenance.Where(each => each.Start - drain <= now && now < each.Start);

    public Conditions Without(Part part, string id) =>
        this with { Failures = Failures.RemoveAll(failure => failure.Part == part && failure.Id == id) };

    public Conditions WithoutMaintenance(string id) =>
        this with { Maintenance = Maintenance.RemoveAll(each => each.Id == id) };

    public Conditions WithDown(string span) => this with { Down = Down.Add(span) };

    public Conditions WithoutDown(string span) => this with { Down = Down.Remove(span) };

    /// <summary>The failures, each up to its <c>until</c>, and the maintenance that has begun by an instant.</summary>
    public Outages Outages(Network network, Instant begunBy)
    {
        var failed =
            from failure in Failures
            from span in failure.SpanNumbers(network)
            select (span, new Window(Instant.MinValue, failure.Until ?? Instant.MaxValue));
        var maintained =
            from maintenance in Maintenance
            where maintenance.Start <= begunBy
            from span in maintenance.SpanNumbers(network)
            select (span, maintenance.Window);
        return new Outages([.. failed, .. maintained]);
    }

    /// <summary>The next drain, start or end of maintenance, or <c>until</c>.</summary>
    public Instant? NextDue(Instant now, TimeSpan drain)
    {
        if (Failures.IsEmpty && Maintenance.IsEmpty)
            return null;

        var ofMaintenance = Maintenance.Select(each => (Instant?)each.NextStep(now, drain));
        return Failures.Select(failure => failure.Until).Concat(ofMaintenance).Min();
    }
}

internal sealed record Failure(Part Part, string Id, Instant? Until)
{
    /// <summary>The numbers of the spans that it takes down, as the network now is.</summary>
    public IEnumerable<int> SpanNumbers(Network network) => Part switch
    {
        Part.Span => network.SpanNumberOf(Id) is { } span ? [span] : [],
        Part.Node => network.HasNode(Id) ? network.Exits(network.IndexOf(Id)).Select(link => link.SpanNumber) : [],
        _ => network.Failures.OfRisk(Id) is { } risk ? network.Failures.SpansHitBy(risk) : [],
    };
}
