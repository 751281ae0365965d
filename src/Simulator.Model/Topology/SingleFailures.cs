using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// Everything that protection must survive, numbered from 0: first each span failing alone, under its own number, and
/// then each named risk.
/// </summary>
internal sealed class SingleFailures
{
    private readonly ImmutableArray<int>[] ofSpan;
    private readonly List<List<int>> spansHit;
    private readonly List<string> names;
    private readonly Dictionary<string, int> risks = [];

    public SingleFailures(ImmutableArray<SpanEntry> allSpans)
    {
        spansHit = [.. allSpans.Select((_, spanNumber) => new List<int> { spanNumber })];
        names = [.. allSpans.Select(entry => entry.Span.Id)];
        ofSpan = new ImmutableArray<int>[allSpans.Length];
        foreach (var (spanNumber, (span, isRemoved)) in allSpans.Index())
        {
            List<int> failures = [spanNumber];
            foreach (var name in isRemoved ? [] : span.Risks.Distinct())
            {
                var risk = OfRisk(name) ?? AddRisk(name);
                spansHit[risk].Add(spanNumber);
                failures.Add(risk);
            }

            ofSpan[spanNumber] = [.. failures];
        }
    }

    public int Count => names.Count;

    public bool IsRisk(int failure) => failure >= ofSpan.Length;

    /// <summary>The id of the span, or the name of the risk.</summary>
    public string NameOf(int failure) => names[failure];

    public int? OfRisk(string name) => risks.TryGetValue(name, out var failure) ? failure : null;

    /// <summary>The numbers of the spans that a failure takes down.</summary>
    public IReadOnlyList<int> SpansHitBy(int failure) => spansHit[failure];

    public ImmutableArray<int> Hitting(Link link) => ofSpan[link.SpanNumber];

    /// <summary>The failures that cut a route, each once.</summary>
    public int[] Hitting(Route route)
    {
        var failures = new List<int>(route.Hops);
        foreach (var link in route.Links)
        {
            foreach (var failure in ofSpan[link.SpanNumber])
            {
                if (!failures.Contains(failure))
                    failures.Add(failure);
            }
        }
        return [.. failures];
    }

    /// <summary>Whether one failure can cut both routes.</summary>
    public bool HitBoth(Route first, Route second) => HitAny(Hitting(first), second);

    public bool HitAny(ReadOnlySpan<int> failures, Route route)
    {
        foreach (var link in route.Links)
        {
            foreach (var failure in ofSpan[link.SpanNumber])
            {
                if (failures.Contains(failure))
                    return true;
            }
        }
        return false;
    }

    private int AddRisk(string risk)
    {
        risks.Add(risk, Count);
        names.Add(risk);
        spansHit.Add([]);
        return risks[risk];
    }
}
