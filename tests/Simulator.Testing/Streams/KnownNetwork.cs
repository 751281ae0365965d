using System.Collections.Immutable;
using Simulator.Contracts;

namespace Simulator.Testing.Streams;

/// <summary>The network that a stream began with, as its events have edited it since.</summary>
public sealed class KnownNetwork(Network start)
{
    public Dictionary<string, Node> Nodes { get; } = start.Nodes.ToDictionary(node => node.Id);

    public Dictionary<string, Span> Spans { get; } = start.Spans.ToDictionary(span => span.Id);

    /// <summary>The spans that are down.</summary>
    public HashSet<string> Down { get; } = [];

    /// <summary>All that was scheduled and not cancelled, by id.</summary>
    public Dictionary<string, KnownMaintenance> Maintenance { get; } = [];

    public IReadOnlyDictionary<string, Mode> Modes { get; } = start.Modes.ToDictionary(mode => mode.Id);

    public bool HasModes => Modes.Count > 0;

    public int BandSize => start.BandSize ?? 1;

    /// <summary>The wavelengths in each of a span's fibres.</summary>
    public int Capacity(string span) => Spans[span].Wavelengths ?? start.Wavelengths ?? int.MaxValue;

    /// <summary>Whether a span has a wavelength, and does not reserve it.</summary>
    public bool Offers(string span, int wavelength) =>
        wavelength >= 0 && wavelength < Capacity(span) && !Spans[span].Reserved.Contains(wavelength);

    /// <summary>How many wavelengths a span offers.</summary>
    public int Usable(string span) =>
        Capacity(span) - Spans[span].Reserved.Count(wavelength => wavelength < Capacity(span));

    public double Km(IEnumerable<Fibre> route) => route.Sum(fibre => Spans[fibre.Span].Km);

    public IEnumerable<Fibre> Leaving(string node) =>
        from span in Spans.Values
        where span.A == node || span.B == node
        select new Fibre(span.Id, node, span.A == node ? span.B : span.A);

    /// <summary>Throws unless the spans join up.</summary>
    public ImmutableArray<Fibre> Follow(string source, IEnumerable<string> spans)
    {
        var route = new List<Fibre>();
        var node = source;
        foreach (var span in spans)
        {
            route.Add(Leaving(node).Single(fibre => fibre.Span == span));
            node = route[^1].To;
        }
        return [.. route];
    }

    /// <summary>Whether all these spans are there, and lead on from a node.</summary>
    public bool Joins(string source, IEnumerable<string> spans)
    {
        var node = source;
        foreach (var id in spans)
        {
            if (!Spans.TryGetValue(id, out var span) || (span.A != node && span.B != node))
                return false;
            node = span.A == node ? span.B : span.A;
        }
        return true;
    }

    /// <summary>Every route between two nodes that passes no node twice.</summary>
    public IEnumerable<ImmutableArray<Fibre>> Routes(string source, string destination) =>
        Continuations([], source, destination);

    /// <summary>Each span or risk that would cut a route by failing.</summary>
    public HashSet<string> FailuresOf(IEnumerable<Fibre> route) =>
    [
        .. route.Select(fibre => $"span {fibre.Span}"),
        .. route.SelectMany(fibre => Spans[fibre.Span].Risks).Select(risk => $"risk {risk}"),
    ];

    public void Take(Event @event)
    {
        switch (@event)
        {
            case SpanDown down:
                Down.Add(down.Span);
                break;
            case SpanUp up:
                Down.Remove(up.Span);
                break;
            case SpanAdded added:
                Spans.Add(added.Span, new Span(added.Span, added.A, added.B, added.Km)
                {
                    Wavelengths = added.Wavelengths,
                    Risks = added.Risks ?? [],
                    Reserved = added.Reserved ?? [],
                });
                break;
            case SpanChanged changed:
                Spans[changed.Span] = Spans[changed.Span] with
                {
                    Km = changed.Km,
                    Wavelengths = changed.Wavelengths,
                    Risks = changed.Risks ?? [],
                    Reserved = changed.Reserved ?? [],
                };
                break;
            case SpanRemoved removed:
                LeaveOutOfWorkOnNodes(Spans[removed.Span]);
                Spans.Remove(removed.Span);
                Down.Remove(removed.Span);
                break;
            case NodeAdded added:
                Nodes.Add(added.Node, new Node(added.Node)
                {
                    Switch = added.Switch ?? default,
                    Regenerates = added.Regenerates is true,
                });
                break;
            case NodeRemoved removed:
                Nodes.Remove(removed.Node);
                break;
            case MaintenanceScheduled scheduled:
                Maintenance[scheduled.Maintenance] =
                    new(scheduled.Spans, scheduled.Nodes ?? [], scheduled.Start, scheduled.End);
                break;
            case MaintenanceChanged changed:
                Maintenance[changed.Maintenance] = new(changed.Spans, changed.Nodes ?? [], changed.Start, changed.End);
                break;
            case MaintenanceCancelled cancelled:
                Maintenance.Remove(cancelled.Maintenance);
                break;
        }
    }

    /// <summary>A span that was listed for its node's sake does not go down if it is added again elsewhere.</summary>
    private void LeaveOutOfWorkOnNodes(Span span)
    {
        var onItsNodes = Maintenance.Where(each => each.Value.Nodes.Intersect([span.A, span.B]).Any());
        foreach (var (id, work) in onItsNodes.ToList())
            Maintenance[id] = work with { Spans = work.Spans.Remove(span.Id) };
    }

    private IEnumerable<ImmutableArray<Fibre>> Continuations(ImmutableArray<Fibre> soFar, string node, string end)
    {
        if (node == end)
            return [soFar];

        return Leaving(node)
            .Where(next => !soFar.Any(earlier => earlier.From == next.To))
            .SelectMany(next => Continuations(soFar.Add(next), next.To, end));
    }
}
