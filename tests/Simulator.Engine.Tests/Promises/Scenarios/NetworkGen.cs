using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>Draws a ring with chords and few wavelengths, so that there are detours and room is short.</summary>
internal static class NetworkGen
{
    public static readonly Gen<string> Risk = Gen.OneOf("duct", "bridge");

    /// <summary>There are few lengths, so that routes often tie.</summary>
    public static readonly Gen<double> Km = Gen.Int[1, 9].Select(tens => 10.0 * tens);

    /// <summary>One span in five has a risk.</summary>
    public static readonly Gen<ImmutableArray<string>> Risks =
        Chance.OneIn(5, Risk.Select(risk => ImmutableArray.Create(risk))).Select(risks => risks ?? []);

    /// <summary>
    /// The denser a mode is, the shorter it reaches. Their reaches lie among the lengths of the routes.
    /// </summary>
    private static readonly Gen<ImmutableList<Mode>> Modes = Each(
    [
        Reaching(new Mode("400G", 400, Slots: 3), leastKm: 20),
        Reaching(new Mode("200G", 200, Slots: 2), leastKm: 30),
        Reaching(new Mode("50G", 50, Slots: 1), leastKm: 40),
        Reaching(new Mode("150G", 150, Slots: 3), leastKm: 40),
        Reaching(new Mode("100G", 100, Slots: 3), leastKm: 60),
    ]);

    public static Gen<Network> For(Configuration configuration) =>
        configuration.HasModes ? WithFixedGrid(configuration).SelectMany(WithModes) : WithFixedGrid(configuration);

    /// <summary>Three nodes in four regenerate. Some spans reserve a slot, which cuts their spectrum in two.</summary>
    private static Gen<Network> WithModes(Network network) =>
        from modes in Modes
        from slots in Gen.Int[6, 18]
        from nodes in Each(network.Nodes.Select(MayRegenerate))
        from reserved in Gen.Int[0, slots - 1]
        let spans = network.Spans.Select(span => span.Reserved.IsEmpty ? span : span with { Reserved = [reserved] })
        select new Network(network.Name, nodes, spans, slots).WithModes(modes, new FrequencyGrid(191.3, 12.5));

    private static Gen<Node> MayRegenerate(Node node) =>
        Chance.OneIn(4).Select(isPlain => node with { Regenerates = !isPlain });

    /// <summary>It reaches up to twice as far.</summary>
    private static Gen<Mode> Reaching(Mode mode, int leastKm) =>
        Gen.Int[leastKm / 10, leastKm / 5].Select(tens => mode with { MaxKm = 10.0 * tens });

    private static Gen<Network> WithFixedGrid(Configuration configuration) =>
        from nodeCount in Gen.Int[4, 6]
        let ids = "ABCDEF"[..nodeCount].Select(letter => $"{letter}").ToArray()
        from spans in Spans(ids)
        from nodes in Each(ids.Select(id => NodeFor(configuration, id, spans)))
        from units in Gen.Int[2, 6]
        let bandSize = configuration.Options.BandSize
        select new Network("random", nodes, spans, units * (bandSize ?? 1), bandSize);

    private static Gen<ImmutableList<Span>> Spans(string[] nodes)
    {
        var ring = nodes.Select((node, index) => new[] { node, nodes[(index + 1) % nodes.Length] });
        return
            from chords in Gen.Shuffle(nodes, 2).Array[1, 4]
            from spans in Each(ring.Concat(chords).Select(SpanBetween))
            select spans;
    }

    private static Gen<Span> SpanBetween(string[] ends, int number) =>
        from km in Km
        from risks in Risks
        from reserved in Chance.OneIn(8, Gen.Int[0, 1])
        select new Span($"{ends[0]}{ends[1]}{number}", ends[0], ends[1], km)
        {
            Risks = risks,
            Reserved = reserved is { } one ? [one] : [],
        };

    private static Gen<Node> NodeFor(Configuration configuration, string id, IEnumerable<Span> spans) =>
        configuration.HasCoarseSwitches ? AnySwitch(id, spans) : Gen.Const(new Node(id));

    /// <summary>In one node of three, one span ends in a kind of switch of its own.</summary>
    private static Gen<Node> AnySwitch(string id, IEnumerable<Span> spans) =>
        from kind in Gen.Enum<SwitchKind>()
        from ownKind in Chance.OneIn(3, Gen.Enum<SwitchKind>())
        let span = spans.First(span => span.A == id || span.B == id)
        select new Node(id)
        {
            Switch = kind,
            Ends = ownKind is { } own ? new Dictionary<string, SwitchKind> { [span.Id] = own } : null,
        };

    /// <summary>One value from each generator.</summary>
    private static Gen<ImmutableList<T>> Each<T>(IEnumerable<Gen<T>> generators) =>
        generators.Aggregate(
            Gen.Const(ImmutableList<T>.Empty),
            (earlier, next) => Gen.Select(earlier, next, (values, value) => values.Add(value)));
}
