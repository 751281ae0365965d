using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// Which circuits hold which channels, and when. It never changes: an edit gives a new one that shares nearly
/// everything with the old, so a snapshot, a what-if and the undoing of a failed attempt all cost nothing.
/// </summary>
internal sealed partial class Occupancy
{
    /// <summary>From this many circuits on, it pays to gather each link's holds first.</summary>
    private const int ManyCircuits = 32;

    private readonly ImmutableArray<LinkOccupancy> links;

    private Occupancy(Network network, SpectrumModel model, ImmutableArray<LinkOccupancy> links, TerminalLoads? clients)
    {
        Network = network;
        Model = model;
        Clients = clients;
        this.links = links;
    }

    private delegate T LinkEdit<T>(T link, in Hold hold);

    public Network Network { get; }

    /// <summary>The kind of spectrum, which decides what is free.</summary>
    public SpectrumModel Model { get; }

    /// <summary>The lightpaths that each node adds and drops. Null where they are not counted.</summary>
    public TerminalLoads? Clients { get; }

    /// <summary>Null unless lightpaths ride in band groups.</summary>
    public BandTable? Bands => (Model as BandedSpectrum)?.Table;

    /// <summary>Every circuit held, each once, in an order that does not depend on how they came to be there.</summary>
    public IEnumerable<Circuit> Circuits =>
        from link in Network.Links
        from hold in this[link].Working.All
        where hold.Route.Links[0] == link
        select hold.Circuit;

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Ceiling => links.Select(link => link.Ceiling).DefaultIfEmpty().Max();

    public LinkOccupancy this[Link link] => links[link.Index];

    public static Occupancy Empty(Network network, SpectrumModel model, bool countsClients = false)
    {
        ImmutableArray<LinkOccupancy> links = [.. Enumerable.Repeat(LinkOccupancy.Empty, network.LinkCount)];
        return new Occupancy(network, model, links, countsClients ? TerminalLoads.Empty : null);
    }

    /// <summary>
    /// Holds a circuit's channels, whether or not they are free: ask <see cref="Admits(Circuit)"/> first.
    /// </summary>
    public Occupancy Add(Circuit circuit)
    {
        var edited = Edit(circuit, static (LinkOccupancy link, in Hold hold) => link.Add(hold));
        var clients = HasClients(circuit) ? Clients?.Add(circuit.Demand) : Clients;
        return new Occupancy(Network, Model.Add(circuit), edited, clients);
    }

    public Occupancy Remove(Circuit circuit)
    {
        var edited = Edit(circuit, static (LinkOccupancy link, in Hold hold) => link.Remove(hold));
        var clients = HasClients(circuit) ? Clients?.Remove(circuit.Demand) : Clients;
        return new Occupancy(Network, Model.Remove(circuit), edited, clients);
    }

    public Occupancy Add(IEnumerable<Circuit> circuits)
    {
        Circuit[] added = [.. circuits];
        return added.Length < ManyCircuits
            ? added.Aggregate(this, (held, circuit) => held.Add(circuit))
            : AddMany(added);
    }

    public Occupancy Remove(IEnumerable<Circuit> circuits) =>
        circuits.Aggregate(this, (occupancy, circuit) => occupancy.Remove(circuit));

    /// <summary>Notes the wavelengths on which a held circuit is lit, hop by hop.</summary>
    public Occupancy Light(Circuit circuit, IEnumerable<ImmutableArray<int>> wavelengths)
    {
        if (Model.IsContinuous)
            return this;

        var lit = links.ToBuilder();
        foreach (var (link, chosen) in circuit.Working.Route.Links.Zip(wavelengths))
        {
            var hold = Hold.Lit(circuit, chosen);
            lit[link.Index] = lit[link.Index].Light(hold);
            if (circuit.Demand.Duplex)
                lit[link.Reverse.Index] = lit[link.Reverse.Index].Light(hold);
        }
        return new Occupancy(Network, Model, lit.DrainToImmutable(), Clients);
    }

    /// <summary>The same holds in a later version of the network.</summary>
    public Occupancy With(Network network)
    {
        var kept = links.Select(link => link.Renumber(network));
        var added = Enumerable.Repeat(LinkOccupancy.Empty, network.LinkCount - links.Length);
        return new Occupancy(network, Model.With(network), [.. kept, .. added], Clients);
    }

    /// <summary>The same holds, under another model that knows of them.</summary>
    public Occupancy With(SpectrumModel model) =>
        ReferenceEquals(model, Model) ? this : new Occupancy(Network, model, links, Clients);

    /// <summary>
    /// The circuits whose working route or backup crosses a span during a window. One may come again.
    /// </summary>
    public IEnumerable<Circuit> Crossing(int span, Window window)
    {
        var link = Link.Forward(span);
        return this[link].During(window).Concat(this[link.Reverse].During(window)).Select(hold => hold.Circuit);
    }

    /// <summary>The circuits that hold nothing from an instant on.</summary>
    public List<Circuit> EndedBy(Instant instant)
    {
        var past = new Window(Instant.MinValue, instant);
        var ended = new List<Circuit>();
        foreach (var link in Network.Links)
        {
            foreach (ref readonly var hold in this[link].Working.Overlapping(past))
            {
                if (hold.Window.End <= instant && hold.Route.Links[0] == link)
                    ended.Add(hold.Circuit);
            }
        }
        return ended;
    }

    private static bool HasClients(Circuit circuit) => circuit.Role != CircuitRole.PartOfClaim;

    private static void Edit<T>(T[] links, in Hold hold, Route route, LinkEdit<T> edit)
    {
        foreach (var link in route.Fibres(hold.Circuit.Demand.Duplex))
            links[link.Index] = edit(links[link.Index], hold);
    }

    private static void EditSegments<T>(T[] links, Circuit circuit, in Claim claim, LinkEdit<T> edit)
    {
        foreach (var segment in claim.Segments)
            Edit(links, Hold.OfSegment(circuit, claim, segment), segment.Route, edit);
    }

    private Occupancy AddMany(Circuit[] circuits)
    {
        var model = Model;
        var clients = Clients;
        var holds = new List<Hold>?[links.Length];
        foreach (var circuit in circuits)
        {
            Edit(holds, circuit, Gather);
            model = model.Add(circuit);
            clients = HasClients(circuit) ? clients?.Add(circuit.Demand) : clients;
        }

        var edited = links.Zip(holds, (link, added) => added is null ? link : link.Add(added));
        return new Occupancy(Network, model, [.. edited], clients);

        static List<Hold> Gather(List<Hold>? gathered, in Hold hold)
        {
            gathered ??= [];
            gathered.Add(hold);
            return gathered;
        }
    }

    private ImmutableArray<LinkOccupancy> Edit(Circuit circuit, LinkEdit<LinkOccupancy> edit)
    {
        var edited = links.ToArray();
        Edit(edited, circuit, edit);
        return ImmutableCollectionsMarshal.AsImmutableArray(edited);
    }

    /// <summary>Edits what is kept for each link that a circuit holds.</summary>
    private void Edit<T>(T[] edited, Circuit circuit, LinkEdit<T> edit)
    {
        if (circuit.Working.Segments.IsEmpty)
            Edit(edited, Hold.Working(circuit), circuit.Working.Route, edit);
        else
            EditSegments(edited, circuit, Claim.Working(circuit), edit);

        if (circuit.Backup is { Segments.IsEmpty: true } backup)
            Edit(edited, Hold.Backup(Network, circuit), backup.Route, edit);
        else if (circuit.Backup is not null)
            EditSegments(edited, circuit, Claim.Backup(Network, circuit), edit);
    }
}
