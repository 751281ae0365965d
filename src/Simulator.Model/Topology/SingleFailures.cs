using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// Everything that protection must survive, numbered from 0: first each span failing alone, under its slot's number, then each named risk.
/// </summary>
internal sealed class SingleFailures
{
    private readonly ImmutableArray<int>[] ofSlot;
    private readonly List<List<int>> slotsHit;
    private readonly List<string> names;
    private readonly Dictionary<string, int> risks = [];

    public SingleFailures(ImmutableArray<SpanSlot> slots)
    {
        slotsHit = [.. slots.Select((_, slot) => new List<int> { slot })];
        names = [.. slots.Select(slot => slot.Span.Id)];
        ofSlot = new ImmutableArray<int>[slots.Length];
        foreach (var (slot, (span, isRemoved)) in slots.Index())
        {
            ofSlot[slot] = isRemoved ? [slot] : [slot, .. span.Risks.Distinct().Select(Number)];
            foreach (var risk in ofSlot[slot].Skip(1))
                slotsHit[risk].Add(slot);
        }
    }

    public int Count => names.Count;

    public bool IsRisk(int failure) => failure >= ofSlot.Length;

    /// <summary>The id of the span, or the name of the risk.</summary>
    public string NameOf(int failure) => names[failure];

    public int? OfRisk(string name) => risks.TryGetValue(name, out var failure) ? failure : null;

    /// <summary>The slots of the spans that a failure takes down.</summary>
    public IReadOnlyList<int> SlotsHitBy(int failure) => slotsHit[failure];

    public ImmutableArray<int> Hitting(Link link) => ofSlot[link.Slot];

    /// <summary>The failures that cut a route, each once.</summary>
    public int[] Hitting(Route route)
    {
        var failures = new List<int>(route.Hops);
        foreach (var link in route.Links)
        {
            foreach (var failure in ofSlot[link.Slot])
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
            foreach (var failure in ofSlot[link.Slot])
            {
                if (failures.Contains(failure))
                    return true;
            }
        }
        return false;
    }

    private int Number(string risk)
    {
        if (risks.TryAdd(risk, Count))
        {
            names.Add(risk);
            slotsHit.Add([]);
        }
        return risks[risk];
    }
}
