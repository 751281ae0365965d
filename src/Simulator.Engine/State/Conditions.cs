using System.Text.Json.Serialization;
using Simulator.Planning.Paths;

namespace Simulator.Engine;

internal sealed record Failure(Part Part, string Id, Instant? Until)
{
    /// <summary>The numbers of the spans that it takes down, as the network now is.</summary>
    public IEnumerable<int> SpanNumbers(Network network) => Part switch
    {
        Part.Span => network.SpanNumberOf(Id) is { } spanNumber ? [spanNumber] : [],
        Part.Node => network.HasNode(Id) ? network.Exits(network.IndexOf(Id)).Select(link => link.SpanNumber) : [],
        _ => network.Failures.OfRisk(Id) is { } risk ? network.Failures.SpansHitBy(risk) : [],
    };
}

internal sealed record Maintenance(string Id, ImmutableArray<string> Spans, Instant Start, Instant End)
{
    public IEnumerable<int> SpanNumbers(Network network) => Spans.Select(network.SpanNumberOf).OfType<int>();
}

/// <summary>What keeps spans down, now or later.</summary>
/// <param name="Down">The spans whose last event was <c>span.down</c>.</param>
internal sealed record Conditions(ImmutableArray<Failure> Failures, ImmutableArray<Maintenance> Maintenance, ImmutableArray<string> Down)
{
    public static Conditions Sound { get; } = new([], [], []);

    public Failure? FailureOf(Part part, string id) => Failures.FirstOrDefault(failure => failure.Part == part && failure.Id == id);

    public Conditions Without(Part part, string id) =>
        this with { Failures = Failures.RemoveAll(failure => failure.Part == part && failure.Id == id) };

    public Conditions WithoutMaintenance(string id) => this with { Maintenance = Maintenance.RemoveAll(each => each.Id == id) };

    /// <summary>The failures, each up to its <c>until</c>, and the maintenance that has begun by an instant.</summary>
    public Outages Outages(Network network, Instant begunBy) => new(
    [
        .. Failures.SelectMany(
            failure => failure.SpanNumbers(network), (failure, spanNumber) => (spanNumber, new Window(Instant.MinValue, failure.Until ?? Instant.MaxValue))),
        .. Maintenance.Where(each => each.Start <= begunBy)
            .SelectMany(each => each.SpanNumbers(network), (each, spanNumber) => (spanNumber, new Window(each.Start, each.End))),
    ]);

    /// <summary>The next start or end of maintenance, or <c>until</c>.</summary>
    public Instant? NextDue(Instant now) => Failures.IsEmpty && Maintenance.IsEmpty
        ? null
        : Failures.Select(failure => failure.Until)
            .Concat(Maintenance.Select(each => (Instant?)(each.Start > now ? each.Start : each.End)))
            .Min();
}

/// <summary>Spans that have gone down, been removed or been changed, so that what crosses them must be looked at.</summary>
/// <param name="SpanNumbers">Numbers, not ids, since a removed span has no id.</param>
/// <param name="IsChange">Whether their counts or risks have changed, so that what crosses them may no longer fit.</param>
internal sealed record Disturbance([property: JsonPropertyName("slots")] ImmutableArray<int> SpanNumbers, Cause Cause, bool IsChange = false);
