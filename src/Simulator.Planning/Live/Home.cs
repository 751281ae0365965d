namespace Simulator.Planning.Live;

/// <summary>
/// The circuit that an outage made a booking leave. While the booking is away, a plan can hold these channels
/// for it, as its <b>claim</b>.
/// </summary>
/// <param name="LitOn">With conversion, the wavelengths that it has on each hop, once its set-up has come.</param>
internal sealed record Home(Circuit Circuit, ImmutableArray<ImmutableArray<int>>? LitOn = null)
{
    /// <summary>The same channels for a later version of the demand, which has the same size.</summary>
    public Home For(Demand demand) =>
        this with { Circuit = new Circuit(demand, Circuit.Working, demand.IsProtected ? Circuit.Backup : null) };

    /// <summary>What a plan holds for it while the booking has no other circuit.</summary>
    internal Circuit Whole => Circuit with { Role = CircuitRole.Claim };

    /// <summary>
    /// What a plan holds for it beside the booking's circuit, which may use some of the same channels: the rest of the
    /// working way, one hop or band group at a time.
    /// </summary>
    /// <remarks>A turn at a coarse switch belongs to two hops, so a way that has one is held whole.</remarks>
    internal IEnumerable<Circuit> PartsBeside(Network network, Circuit away)
    {
        // Each part is a plain set of channels on its links, whatever carriers they make up.
        var demand = Circuit.Demand with { Gbps = null };
        if (TurnsAtCoarseSwitch(network))
        {
            yield return PartOfClaim(demand, Circuit.Working);
            yield break;
        }

        var awayUntil = away.Demand.Window.End;
        foreach (var part in PartsOfWorkingWay())
        {
            var link = part.Route.Links[0];
            var own = Circuit.Working.ChannelsOn(link);
            var whole = Circuit.Working.Segments.IsEmpty ? demand : demand with { Lightpaths = own.Length };
            if (!IsSharedWith(away, part))
            {
                yield return PartOfClaim(whole, part);
                continue;
            }

            var unused = own.RemoveAll(away.Working.ChannelsOn(link).Contains);
            if (!unused.IsEmpty)
            {
                var meanwhile =
                    demand with { Lightpaths = unused.Length, Window = new Window(demand.Window.Start, awayUntil) };
                yield return PartOfClaim(meanwhile, part with { Wavelengths = unused });
            }

            if (awayUntil < demand.Window.End)
            {
                var afterwards = whole with { Window = demand.Window.From(awayUntil) };
                yield return PartOfClaim(afterwards, part with { Wavelengths = own });
            }
        }
    }

    private bool TurnsAtCoarseSwitch(Network network) =>
        network.HasCoarseSwitches
        && Circuit.Working.Route.Links.Skip(1)
            .Any(link => network.Nodes[network.Tail(link)].Coarsest != SwitchKind.Wavelength);

    private static Circuit PartOfClaim(Demand demand, Way part) => new(demand, part) { Role = CircuitRole.PartOfClaim };

    private static bool IsSharedWith(Circuit away, Way part) => part.Rides is [var ride]
        ? away.Working.Rides.Contains(ride)
        : away.Working.Route.Fibres(away.Demand.Duplex).Contains(part.Route.Links[0]);

    private IEnumerable<Way> PartsOfWorkingWay()
    {
        var working = Circuit.Working;
        if (!working.Rides.IsEmpty)
            return working.Legs.Select(leg => new Way(leg.Route) { Rides = [new Ride(leg.Group, leg.Route.Hops)] });
        return working.Route.Links.Select((link, hop) =>
            new Way(new Route([link]), LitOn?[hop] ?? working.ChannelsOn(link)));
    }
}
