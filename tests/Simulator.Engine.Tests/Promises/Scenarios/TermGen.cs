using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>
/// Draws the terms of a demand. Most are sound, and each is rare enough to leave room for the others.
/// </summary>
/// <param name="partners">The ids of earlier demands.</param>
internal sealed class TermGen(
    Network network,
    Gen<string> nodes,
    Gen<string> spans,
    Gen<string> partners,
    bool hasDuplex)
{
    private const int MostHops = 4;

    private Gen<ImmutableArray<string>> Avoid => Chance.ListOf(Gen.OneOf(nodes, spans), 1, 1);

    private static Gen<double> MaxKm => Gen.Int[5, 20].Select(tens => 10.0 * tens);

    private static Gen<double> MaxStretch => Gen.OneOf(1, 1.5, 3);

    private RateGen Rates => new(network);

    /// <summary>Every term of a demand but its times.</summary>
    public Gen<SubmitDemand> Submission(string id) =>
        network.HasModes ? ForLightpaths(id).SelectMany(Rates.Sized) : ForLightpaths(id);

    /// <summary>A change with one of an earlier demand's terms set, or cleared.</summary>
    public Gen<ChangeDemand> OneTermOf(ChangeDemand change, SubmitDemand earlier) =>
        network.HasModes
            ? Gen.OneOf(OneUsualTermOf(change, earlier), Rates.Resized(change))
            : OneUsualTermOf(change, earlier);

    /// <summary>Wavelengths or slots that an earlier demand could state, on some route or on any.</summary>
    public Gen<ImmutableArray<int>> ChannelsFor(SubmitDemand earlier, ImmutableArray<string>? route = null) =>
        network.HasModes ? Rates.Slots(earlier, route) : Wavelengths(earlier.Lightpaths ?? 1);

    private Gen<SubmitDemand> ForLightpaths(string id) =>
        from source in nodes
        from destination in nodes
        from lightpaths in Gen.Int[1, 3]
        from protection in Gen.OneOf(Protection.None, Protection.None, Protection.Shared, Protection.Dedicated)
        from duplex in Chance.OneIn(5)
        from pinned in Chance.OneIn(10)
        from maxKm in Chance.OneIn(10, MaxKm)
        from avoid in Chance.OneIn(10, Avoid)
        from route in Chance.OneIn(8, Route(source, destination))
        from wavelengths in Chance.OneIn(2, Wavelengths(lightpaths))
        from via in Chance.OneIn(12, Chance.ListOf(nodes, 1, 2))
        from diverseFrom in Chance.OneIn(7, Chance.ListOf(partners, 1, 2))
        from maxStretch in Chance.OneIn(10, MaxStretch)
        from revert in Chance.OneIn(5)
        select new SubmitDemand(id, source, destination)
        {
            Lightpaths = lightpaths,
            Protection = route is null ? protection : null,
            Duplex = duplex && hasDuplex,
            Pinned = pinned,
            MaxKm = maxKm,
            Avoid = avoid,
            Route = route,
            Wavelengths = route is null ? null : wavelengths,
            Via = via,
            DiverseFrom = diverseFrom,
            MaxStretch = maxStretch,
            Revert = revert,
        };

    private Gen<ChangeDemand> OneUsualTermOf(ChangeDemand change, SubmitDemand earlier) => Gen.OneOf(
        Gen.Bool.Select(duplex => change with { Duplex = duplex && hasDuplex }),
        Gen.Bool.Select(pinned => change with { Pinned = pinned }),
        Gen.Bool.Select(revert => change with { Revert = revert }),
        OrLifted(MaxKm).Select(km => change with { MaxKm = km }),
        OrLifted(MaxStretch).Select(stretch => change with { MaxStretch = stretch }),
        OrCleared(Avoid).Select(avoid => change with { Avoid = avoid }),
        OrCleared(Chance.ListOf(nodes, 1, 1)).Select(via => change with { Via = via }),
        OrCleared(Chance.ListOf(partners, 1, 1)).Select(ids => change with { DiverseFrom = ids }),
        OrCleared(Route(earlier.Source, earlier.Destination)).Select(route => change with { Route = route }),
        OrCleared(ChannelsFor(earlier)).Select(wavelengths => change with { Wavelengths = wavelengths }),
        Gen.Int[1, 6].Select(quarters => change with { Duration = quarters * Scenario.QuarterHour }));

    /// <summary>A route of the network as it began, or a span that is none.</summary>
    public Gen<ImmutableArray<string>> Route(string source, string destination)
    {
        ImmutableArray<string>[] routes =
        [
            .. from route in new KnownNetwork(network).Routes(source, destination)
               where route.Length is > 0 and <= MostHops
               select route.Select(fibre => fibre.Span).ToImmutableArray(),
        ];
        return routes.Length == 0 ? Chance.ListOf(spans, 1, 1) : Gen.OneOf(routes);
    }

    public Gen<ImmutableArray<int>> Wavelengths(int count) =>
        Gen.Shuffle(Enumerable.Range(0, network.Wavelengths!.Value).ToArray())
            .Select(all => all.Take(count).Order().ToImmutableArray());

    private static Gen<double> OrLifted(Gen<double> limits) => Gen.OneOf(limits, Gen.Const(double.PositiveInfinity));

    private static Gen<ImmutableArray<T>> OrCleared<T>(Gen<ImmutableArray<T>> lists) =>
        Gen.Frequency((2, lists), (1, Gen.Const(ImmutableArray<T>.Empty)));
}
