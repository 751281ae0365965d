using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>Draws what a demand asks for in a network with modes: its rate, its mode and its slots.</summary>
internal sealed class RateGen(Network network)
{
    private readonly KnownNetwork start = new(network);

    /// <summary>Some fill their carriers, and some leave room in them.</summary>
    private static Gen<double> Gbps => Gen.OneOf(40.0, 50, 100, 150, 200, 250, 400);

    private Gen<string> ModeId => Gen.OneOf<string>([.. network.Modes.Select(mode => mode.Id)]);

    /// <summary>One in four still asks for lightpaths.</summary>
    public Gen<SubmitDemand> Sized(SubmitDemand submit) =>
        from gbps in Gbps
        from keepsLightpaths in Chance.OneIn(4)
        from namesMode in Chance.OneIn(6)
        from mode in ModeId
        let rated = keepsLightpaths ? submit : submit with { Gbps = gbps, Lightpaths = null }
        let sized = rated with { Mode = namesMode ? mode : null }
        from slots in Slots(sized, sized.Route)
        select sized with { Wavelengths = submit.Wavelengths is null ? null : slots };

    /// <summary>A new rate, a new mode or none, or both.</summary>
    public Gen<ChangeDemand> Resized(ChangeDemand change) => Gen.Frequency(
        (5, Gbps.Select(gbps => change with { Gbps = gbps })),
        (2, ModeId.Select(mode => change with { Mode = mode })),
        (1, Gen.Const(change with { Mode = "" })),
        (1, Gen.Select(Gbps, ModeId, (gbps, mode) => change with { Gbps = gbps, Mode = mode })));

    /// <summary>
    /// Slots that make up the carriers on the first segment of a route, as the network began. With no route, they suit
    /// the demand's own or else its shortest.
    /// </summary>
    public Gen<ImmutableArray<int>> Slots(SubmitDemand submit, ImmutableArray<string>? spans)
    {
        var (_, width, carriers) = FirstSegment(submit, spans ?? submit.Route) ?? new NeededSegment([], 1, 1);
        var spare = Math.Max(0, network.Wavelengths!.Value - width * carriers);
        return
            from gaps in Gen.Int[0, spare].Array[carriers]
            let firsts = gaps.Order().Select((below, carrier) => below + carrier * width)
            select firsts.SelectMany(first => Enumerable.Range(first, width)).ToImmutableArray();
    }

    private NeededSegment? FirstSegment(SubmitDemand submit, ImmutableArray<string>? spans)
    {
        var reach = new NaiveReach(start);
        var asked = new Demand(submit.Id, submit.Source, submit.Destination, submit.Lightpaths ?? 1, Window.Always);
        var demand = reach.Sized(asked with { Gbps = submit.Gbps, Mode = submit.Mode });
        var segments =
            from route in start.Routes(submit.Source, submit.Destination)
            where route.Length > 0
            where spans is not { } stated || route.Select(fibre => fibre.Span).SequenceEqual(stated)
            orderby start.Km(route)
            from cut in reach.BestCuts(demand, route)
            select cut[0];
        return segments.FirstOrDefault();
    }
}
