using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Costs;

/// <summary>
/// What an occupancy costs under one objective, and what one claim more would add. It owns the <see cref="Floors"/>,
/// so each of its figures covers the past as well as the holds. It never changes. <see cref="Costing"/> is its twin.
/// </summary>
internal abstract record CostModel(PlanningOptions Options, Floors Floors)
{
    /// <summary>What <see cref="ValueOf"/> counts.</summary>
    public abstract Objective Measure { get; }

    /// <summary>The time that it prices. The floors are what has been paid for within it.</summary>
    public Window Scope { get; private init; } = Window.Always;

    /// <summary>
    /// Then a link's peaks of all time, which are at hand, are those of the scope: a circuit that is still held cannot
    /// have met another only before the scope began.
    /// </summary>
    private bool IsOpenEnded => Scope.End == Instant.MaxValue;

    /// <summary>The model of the options' objective, with nothing paid for yet.</summary>
    public static CostModel For(Network network, PlanningOptions options)
    {
        var floors = Floors.None(network);
        return options.Objective switch
        {
            Objective.Congestion => new CongestionCosts(options, floors),
            Objective.Wavelengths => new WavelengthCosts(options, floors),
            Objective.Blocked => new BlockingCosts(options, floors),
            Objective.Ports => new PortCosts(options, floors),

            // The searches for switches price their own designs, and use this model only for its spectrum.
            _ => new ChannelCosts(options, floors),
        };
    }

    /// <summary>
    /// An empty network, with the options' kind of spectrum and all the loads that this model prices.
    /// </summary>
    public virtual Occupancy EmptyOccupancy(Network network) =>
        Occupancy.Empty(network, network.HasModes ? FlexibleSpectrum.Instance : UnbandedSpectrum());

    /// <summary>The same holds, ready to be priced by this model. Call it whenever the floors have changed.</summary>
    public virtual Occupancy Adopt(Occupancy occupancy) => occupancy;

    /// <summary>The cost that moving circuits about can lower.</summary>
    public abstract double ValueOf(Occupancy occupancy);

    /// <summary>Every cost, but for what was blocked.</summary>
    public virtual Cost Itemise(Occupancy occupancy)
    {
        var working = occupancy.Network.Links.Sum(link => WorkingChannels(occupancy, link));
        var spare = occupancy.Network.Links.Sum(link => SpareChannels(occupancy, link));
        SiteLoad? sites = occupancy.Network.HasModes ? SiteCosts.Total(occupancy, Floors, Scope) : null;
        return new Cost
        {
            Channels = working + spare,
            Working = working,
            Spare = spare,
            Congestion = Congestion(occupancy),
            Wavelengths = occupancy.Model.IsContinuous ? Wavelengths(occupancy) : null,
            Transceivers = sites?.Transceivers,
            Regenerators = sites?.Regenerators,
        };
    }

    /// <summary>
    /// No more than a claim that overlaps the scope would add to <see cref="ValueOf"/>, and quicker to find. The count
    /// may end once it is above what is of interest.
    /// </summary>
    public virtual double LeastAddedBy(Occupancy occupancy, in Claim claim, double ofInterest) => 0;

    /// <summary>Whether a channel on a link that adds nothing to the cost today is likely to add to it later.</summary>
    public virtual bool IsScarce(Occupancy occupancy, Link link) => false;

    public int WorkingChannels(Occupancy occupancy, Link link) =>
        Math.Max(
            Floors[link].Working,
            IsOpenEnded ? occupancy[link].WorkingLoad.Peak : occupancy[link].PeaksIn(Scope).Working);

    public int SpareChannels(Occupancy occupancy, Link link) =>
        Math.Max(Floors[link].Spare, IsOpenEnded ? occupancy[link].SparePeak : occupancy[link].PeaksIn(Scope).Spare);

    public int Channels(Occupancy occupancy, Link link) =>
        WorkingChannels(occupancy, link) + SpareChannels(occupancy, link);

    /// <summary>A link's highest load, backups included.</summary>
    public int Busiest(Occupancy occupancy, Link link) =>
        Math.Max(Floors[link].Busiest, IsOpenEnded ? occupancy[link].Peak : occupancy[link].PeaksIn(Scope).Busiest);

    public int Congestion(Occupancy occupancy)
    {
        var highest = 0;
        foreach (var link in occupancy.Network.Links)
            highest = Math.Max(highest, Busiest(occupancy, link));
        return highest;
    }

    /// <summary>The highest wavelength used, plus one.</summary>
    public int Wavelengths(Occupancy occupancy)
    {
        var ceiling = 0;
        foreach (var link in occupancy.Network.Links)
        {
            var held = IsOpenEnded ? occupancy[link].Ceiling : occupancy[link].PeaksIn(Scope).Ceiling;
            ceiling = Math.Max(ceiling, Math.Max(Floors[link].Wavelengths, held));
        }

        return ceiling;
    }

    /// <summary>The demand on the option with room that adds least to the cost, with nothing moved.</summary>
    /// <param name="like">The circuit that the demand had, whose channels it keeps where it can.</param>
    public Circuit? CheapestFit(
        Occupancy occupancy,
        Demand demand,
        ImmutableArray<RouteOption> options,
        Circuit? like = null) =>
        options.Length < 2 ? occupancy.FitFirst(demand, options, like) : ChooseAmong(occupancy, demand, options, like);

    /// <summary>
    /// Pays for what a held circuit's links need in a window that has come, so that the cost outlasts it.
    /// </summary>
    public virtual CostModel PayFor(Occupancy occupancy, Circuit circuit, Window window)
    {
        var floors = Raised(Floors, occupancy, circuit.Working, circuit.Demand.Duplex, window);
        if (circuit.Backup is { } backup)
            floors = Raised(floors, occupancy, backup, circuit.Demand.Duplex, window);
        return With(floors);
    }

    /// <summary>Pays for what nodes and band groups needed before an instant.</summary>
    public virtual CostModel PayForPortsBefore(Occupancy occupancy, Instant instant) => this;

    public CostModel With(Floors floors) => ReferenceEquals(floors, Floors) ? this : this with { Floors = floors };

    /// <summary>The model of another scope. One that starts later has nothing paid for yet.</summary>
    public CostModel Within(Window scope, Network network) =>
        this with { Scope = scope, Floors = scope.Start > Scope.Start ? Floors.None(network) : Floors };

    /// <summary>The marginal prices of claims in an occupancy.</summary>
    protected virtual IClaimPrices PricesIn(Occupancy occupancy) =>
        new LinkPrices((claim, link) => UseOf(occupancy, claim, link));

    protected virtual Circuit? ChooseAmong(
        Occupancy occupancy,
        Demand demand,
        ImmutableArray<RouteOption> options,
        Circuit? like)
    {
        var queue = new OptionQueue(occupancy.Network, PricesIn(occupancy), demand);
        return occupancy.FitFirst(demand, queue.CheapestFirst(options), like);
    }

    protected SpectrumModel UnbandedSpectrum() =>
        Options.Conversion == Conversion.None ? ContinuousSpectrum.Instance : ConvertingSpectrum.Empty;

    /// <summary>Working and spare channels are paid for apart, each up to its own peak.</summary>
    protected LinkLevel UseOf(Occupancy occupancy, in Claim claim, Link link)
    {
        var priced = claim.Window.Within(Scope) ?? claim.Window;
        return claim.IsBackup
            ? new LinkLevel(occupancy[link].SpareIn(priced, claim.Scenarios), SpareChannels(occupancy, link))
            : new LinkLevel(occupancy[link].WorkingLoad.PeakIn(priced), WorkingChannels(occupancy, link));
    }

    private static Floors Raised(Floors floors, Occupancy occupancy, Way way, bool duplex, Window window)
    {
        foreach (var link in way.Route.Fibres(duplex))
        {
            var working = occupancy[link].WorkingLoad.PeakIn(window);
            var spare = occupancy[link].SpareIn(window);

            // The two together need a sweep, which is spared where even their sum is no new height.
            var busiest = working + spare > floors[link].Busiest ? occupancy[link].LoadIn(window) : 0;
            var ceiling = way.SegmentOn(link)?.Ceiling ?? way.Ceiling;
            floors = floors.Raise(link, new LinkFloor(working, spare, busiest, ceiling, Bands: 0));
        }
        return floors;
    }
}
