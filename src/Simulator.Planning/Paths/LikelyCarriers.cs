namespace Simulator.Planning.Paths;

/// <summary>One carrier on one segment, such as a request to come may need.</summary>
/// <param name="Request">Numbers the pair of nodes and the size that it would serve.</param>
internal readonly record struct LikelyCarrier(ImmutableArray<Link> Links, int Slots, int Request);

/// <summary>
/// Stands for the requests to come in a network with modes: a middling and a large one between each pair of nodes, on
/// the routes that would take the fewest slots. Nothing is known of the traffic, so the sizes are those of the modes.
/// </summary>
internal sealed class LikelyCarriers
{
    /// <summary>A larger network is stood for by a sample, so that a decision takes no longer there.</summary>
    private const int MostPairs = 600;

    private const int RoutesListed = 6;
    private const int RoutesKept = 2;

    /// <summary>Where the two sizes stand among the modes' rates, in rising order.</summary>
    private static readonly double[] Quantiles = [0.5, 0.85];

    public LikelyCarriers(Network network, RouteFinder routes)
    {
        double[] rates = [.. network.Modes.Select(mode => mode.Gbps).Order()];
        Demand[] requests =
        [
            .. from pair in PairsOf(network)
               from quantile in Quantiles
               let gbps = rates[(int)(quantile * rates.Length)]
               select new Demand("", pair.Source, pair.Destination, 1, Window.Always) { Gbps = gbps },
        ];

        Requests = requests.Length;
        All =
        [
            .. from request in requests.Index()
               let options = routes.OptionsFor(request.Item, Outages.None, RoutesListed)
               from option in options.OrderBy(each => each.SlotHops).Take(RoutesKept)
               from segment in option.WorkingSegments
               select new LikelyCarrier(segment.Route.Links, segment.Mode.Slots, request.Index),
        ];

        var byLink = All.Index()
            .SelectMany(each => each.Item.Links, (each, link) => (link, each.Index))
            .ToLookup(each => each.link);
        OnLink = [.. network.Links.Select(link => byLink[link].Select(each => each.Index).ToArray())];
    }

    /// <summary>Those of one request stand together.</summary>
    public LikelyCarrier[] All { get; }

    public int Requests { get; }

    /// <summary>For each link, the places in <see cref="All"/> of those that cross it.</summary>
    public int[][] OnLink { get; }

    private static IEnumerable<(string Source, string Destination)> PairsOf(Network network)
    {
        var nodes = network.Nodes;
        var pairs = (long)nodes.Length * nodes.Length;
        var dice = Dice.From(nodes.Length);
        var numbers = pairs - nodes.Length <= MostPairs
            ? Enumerable.Range(0, (int)pairs)
            : Enumerable.Range(0, MostPairs).Select(_ => dice.Next((int)pairs)).ToArray();

        return
            from number in numbers
            where number / nodes.Length != number % nodes.Length
            select (nodes[number / nodes.Length].Id, nodes[number % nodes.Length].Id);
    }
}
