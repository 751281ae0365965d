namespace Simulator.Planning.Spectrum;

// With full conversion a booking holds only a load, and its wavelengths are chosen hop by hop as it comes up.
internal sealed partial class Occupancy
{
    /// <summary>
    /// The wavelengths that a held circuit lights on each hop. Null if a duplex one finds too few that are free both ways.
    /// </summary>
    public ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(Circuit circuit, Instant now)
    {
        var links = circuit.Working.Route.Links;
        if (Options.Conversion == Conversion.None)
            return ImmutableArray.CreateRange(links, _ => circuit.Working.Wavelengths);

        var demand = circuit.Demand with { Window = Window.At(now) };
        if (Bands is { } bands)
            return PlacesToLight(bands, demand, circuit.Working);
        var free = ImmutableArray.CreateRange(links, link => Taken(new Claim(demand, new Route([link]))).Free(demand.Lightpaths));
        return free.Any(each => each is null) ? null : ImmutableArray.CreateRange(free, each => each!.Value);
    }

    /// <summary>Notes the wavelengths on which a held circuit is lit, hop by hop.</summary>
    public Occupancy Light(Circuit circuit, IEnumerable<ImmutableArray<int>> wavelengths)
    {
        if (Options.Conversion == Conversion.None)
            return this;
        var lit = books.ToBuilder();
        foreach (var (hop, chosen) in circuit.Working.Route.Links.Zip(wavelengths))
        {
            foreach (var link in new Route([hop]).Fibres(circuit.Demand.Duplex))
                lit[link.Index] = lit[link.Index].Light(Hold.Working(circuit) with { Wavelengths = chosen });
        }
        return new(Network, Options, lit.DrainToImmutable(), Ports, hasHadDuplex);
    }
}
