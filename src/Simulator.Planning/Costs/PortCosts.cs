using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>The price of the switches, by their ports. <see cref="NodePorts.OfAll"/> is its plain twin.</summary>
internal sealed record PortCosts(PlanningOptions Options, Floors Floors) : CostModel(Options, Floors), ILayoutChooser
{
    public override Objective Measure => Objective.Ports;

    public override Occupancy EmptyOccupancy(Network network)
    {
        var model = network.BandSize is null ? UnbandedSpectrum() : new BandedSpectrum(new BandTable(network), this);
        return Occupancy.Empty(network, model, countsClients: true);
    }

    public override Occupancy Adopt(Occupancy occupancy) =>
        occupancy.Bands is { } bands ? occupancy.With(new BandedSpectrum(bands, this)) : occupancy;

    public override double ValueOf(Occupancy occupancy) => PortsAtNodes(occupancy).Sum(node => node.Cost(Options));

    public override Cost Itemise(Occupancy occupancy) => base.Itemise(occupancy) with { Ports = ValueOf(occupancy) };

    /// <summary>The most lightpaths that a node adds or drops at once.</summary>
    public int ClientsAt(Occupancy occupancy, string node) =>
        Math.Max(Floors[node].Lightpaths, PeakOf(occupancy.Clients![node]));

    /// <summary>The most bands that a node adds or drops at once.</summary>
    public int BandsAt(BandTable bands, string node) => Math.Max(Floors[node].Bands, PeakOf(bands.Ends[node]));

    public int BandsOn(BandTable bands, Link link) => Math.Max(Floors[link].Bands, PeakOf(bands.Links[link.Index]));

    /// <summary>The ports of each node's switches. Those of a removed span stay paid for.</summary>
    public NodePorts[] PortsAtNodes(Occupancy occupancy)
    {
        var network = occupancy.Network;
        var bands = occupancy.Bands;
        var leaving = new int[network.Nodes.Length];
        var arriving = new int[network.Nodes.Length];
        int[] needs = [.. network.Links.Select(NeedOf)];
        foreach (var link in network.Links)
        {
            var isInUse = network.Capacity(link) > 0;
            if (!isInUse && !network.HasNode(network.From(link)))
                continue;
            var node = isInUse ? network.Tail(link) : network.IndexOf(network.From(link));
            leaving[node] += needs[link.Index];
            arriving[node] += needs[link.Reverse.Index];
        }
        return [.. network.Nodes.Select((node, index) => PortsAt(node.Id, Math.Max(leaving[index], arriving[index])))];

        int NeedOf(Link link) => bands is null ? Channels(occupancy, link) : BandsOn(bands, link);

        NodePorts PortsAt(string node, int line) => bands is null
            ? NodePorts.Plain(node, ClientsAt(occupancy, node), line)
            : NodePorts.Banded(node, ClientsAt(occupancy, node), line, BandsAt(bands, node), bands.BandSize);
    }

    public Way? ChooseLayout(Occupancy occupancy, in Claim claim) =>
        new CheapestLayout(this, occupancy).For(claim)?.Way;

    public override CostModel PayFor(Occupancy occupancy, Circuit circuit, Window window)
    {
        var floors = base.PayFor(occupancy, circuit, window).Floors;
        foreach (var node in (ReadOnlySpan<string>)[circuit.Demand.Source, circuit.Demand.Destination])
            floors = floors.Raise(node, new NodeFloor(occupancy.Clients![node].PeakIn(window), Bands: 0));
        return With(floors);
    }

    public override CostModel PayForPortsBefore(Occupancy occupancy, Instant instant)
    {
        if (instant <= Scope.Start)
            return this;

        var past = new Window(Scope.Start, instant);
        var floors = Floors;
        foreach (var node in occupancy.Clients!.Nodes)
            floors = floors.Raise(node, new NodeFloor(occupancy.Clients[node].PeakIn(past), Bands: 0));
        if (occupancy.Bands is not { } bands)
            return With(floors);

        foreach (var node in bands.Ends.Nodes)
            floors = floors.Raise(node, new NodeFloor(Lightpaths: 0, bands.Ends[node].PeakIn(past)));
        foreach (var link in occupancy.Network.Links)
            floors = floors.Raise(link, new LinkFloor { Bands = bands.Links[link.Index].PeakIn(past) });
        return With(floors);
    }

    protected override IClaimPrices PricesIn(Occupancy occupancy) =>
        occupancy.Bands is null ? base.PricesIn(occupancy) : new CheapestLayout(this, occupancy);

    private int PeakOf(TerminalLoad load) => Math.Max(PeakOf(load.Added), PeakOf(load.Dropped));

    /// <summary>A band group is kept for a while after its end, so even an open scope may leave some out.</summary>
    private int PeakOf(LoadProfile load) => Scope == Window.Always ? load.Peak : load.PeakIn(Scope);
}
