using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// Which circuits hold which channels, and when. It never changes: an edit gives a new one that shares nearly everything with the old,
/// so a snapshot, a what-if and the undoing of a failed attempt all cost nothing. A way with no wavelengths counts by its load alone.
/// </summary>
internal sealed partial class Occupancy
{
    private readonly ImmutableArray<LinkBook> books;

    /// <summary>Spares the search for duplex holds where there cannot be any. It changes no answer.</summary>
    private readonly bool hasHadDuplex;

    private Occupancy(
        Network network, PlanningOptions options, ImmutableArray<LinkBook> books, PortBook? ports, bool hasHadDuplex = false) =>
        (Network, Options, this.books, Ports, this.hasHadDuplex) = (network, options, books, ports, hasHadDuplex);

    public Network Network { get; }

    public PlanningOptions Options { get; }

    /// <summary>Every circuit held, each once, in an order that does not depend on how they came to be there.</summary>
    public IEnumerable<Circuit> Circuits =>
        books.SelectMany(
            (book, index) => book.Working.All.Select(hold => hold.Circuit).Where(circuit => circuit.Working.Route.Links[0].Index == index));

    public LinkBook this[Link link] => books[link.Index];

    public static Occupancy Empty(Network network, PlanningOptions options) => new(
        network, options, [.. Enumerable.Repeat(LinkBook.Empty, network.LinkCount)],
        options.Objective == Objective.Ports ? new PortBook(network, options) : null);

    /// <summary>Holds a circuit's channels, whether or not they are free: ask <see cref="Admits(Circuit)"/> first.</summary>
    public Occupancy Add(Circuit circuit) => Edit(circuit, static (book, hold) => book.Add(hold), Ports?.Add(circuit));

    public Occupancy Remove(Circuit circuit) => Edit(circuit, static (book, hold) => book.Remove(hold), Ports?.Remove(circuit));

    public Occupancy Add(IEnumerable<Circuit> circuits) => circuits.Aggregate(this, (occupancy, circuit) => occupancy.Add(circuit));

    public Occupancy Remove(IEnumerable<Circuit> circuits) => circuits.Aggregate(this, (occupancy, circuit) => occupancy.Remove(circuit));

    /// <summary>
    /// Pays for what a circuit's links need at an instant at which it is in use, so that the cost stays when its holds go.
    /// </summary>
    public Occupancy Pay(Circuit circuit, Instant now) =>
        Edit(circuit, (book, hold) => book.Pay(Window.At(now), hold.Ceiling), Ports?.Pay(circuit.Demand, now));

    /// <summary>Pays for all that lies before an instant, and drops the circuits that have ended by then.</summary>
    public Occupancy Forget(Instant now)
    {
        var past = new Window(Instant.MinValue, now);
        var ended = new List<Circuit>();
        for (var index = 0; index < books.Length; index++)
        {
            foreach (ref readonly var hold in books[index].Working.Overlapping(past))
            {
                if (hold.Window.End <= now && hold.Way.Route.Links[0].Index == index)
                    ended.Add(hold.Circuit);
            }
        }
        return ended.Aggregate(WithPorts(ports => ports.PayBefore(now)), (occupancy, circuit) =>
            occupancy.Edit(circuit, (book, hold) => book.Pay(hold.Window, hold.Ceiling).Remove(hold), occupancy.Ports?.Remove(circuit)));
    }

    /// <summary>The same holds in a later version of the network.</summary>
    public Occupancy With(Network network) => new(
        network, Options,
        [.. books.Select(book => book.Renumber(network)), .. Enumerable.Repeat(LinkBook.Empty, network.LinkCount - books.Length)],
        Ports?.With(network), hasHadDuplex);

    public Occupancy With(PlanningOptions options) => new(Network, options, books, Ports, hasHadDuplex);

    /// <summary>The same holds, with what was paid for on each link in turn.</summary>
    public Occupancy With(IEnumerable<Paid> paid) =>
        new(Network, Options, [.. books.Zip(paid, (book, each) => book.With(each))], Ports, hasHadDuplex);

    private Occupancy Edit(Circuit circuit, Func<LinkBook, Hold, LinkBook> edit, PortBook? ports)
    {
        var edited = books.ToArray();
        Apply(Hold.Working(circuit));
        if (circuit.Backup is not null)
            Apply(Hold.Backup(Network, circuit));
        return new(Network, Options, ImmutableCollectionsMarshal.AsImmutableArray(edited), ports, hasHadDuplex || circuit.Demand.Duplex);

        void Apply(Hold hold)
        {
            foreach (var link in hold.Way.Route.Fibres(circuit.Demand.Duplex))
                edited[link.Index] = edit(edited[link.Index], hold);
        }
    }
}
