namespace Simulator.Model;

// The switches at its nodes, and the units that they pass.
public sealed partial class Network
{
    /// <summary>
    /// The same network with the switches of these nodes. A node that is not among them keeps its own.
    /// </summary>
    public Network WithSwitches(IEnumerable<Node>? switches)
    {
        if (switches is null)
            return this;
        var nodes = Nodes.ToBuilder();
        foreach (var chosen in switches.Where(node => HasNode(node.Id)))
        {
            var index = IndexOf(chosen.Id);
            nodes[index] = nodes[index] with { Switch = chosen.Switch, Ends = chosen.Ends };
        }

        return With(nodes.ToImmutable());
    }

    /// <summary>The kind of switch in which a span ends, at the node that this link leaves.</summary>
    internal SwitchKind SwitchAt(Link leaving) => Nodes[Tail(leaving)].SwitchFor(SpanOf(leaving).Id);

    /// <summary>
    /// How many neighbouring wavelengths go as one unit from a link to the next: the coarser end decides.
    /// </summary>
    internal int TurnGranularity(Link arriving, Link leaving) =>
        Math.Max(Granularity(SwitchAt(arriving.Reverse)), Granularity(SwitchAt(leaving)));

    /// <summary>The wavelengths in a switch's unit: <see cref="int.MaxValue"/> for a whole fibre.</summary>
    internal int Granularity(SwitchKind kind) => kind switch
    {
        SwitchKind.Fiber => int.MaxValue,
        SwitchKind.Waveband => BandSize ?? 1,
        _ => 1,
    };

    /// <summary>Whether a span of this id ends at a node.</summary>
    internal bool EndsAt(string span, string node) =>
        SpanNumberOf(span) is { } number && (AllSpans[number].Span.A == node || AllSpans[number].Span.B == node);
}
