namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// A problem of placing switches. Its searches count in ports, and only what they report is in money.
/// </summary>
internal sealed record SwitchProblem(Network Network, TurnGraph Graph, SwitchDemand[] Demands, PlanningOptions Options)
{
    public BandGrid Grid { get; } = BandGrid.Of(Network);

    public bool DropsWhole => Network.Drop == DropRule.Whole;

    /// <summary>The ports of fibre switches everywhere.</summary>
    public long FewestPorts => Graph.LinkCount * Grid.Ports(Grid.Coarsest);

    /// <summary>The ports of wavelength switches everywhere.</summary>
    public long MostPorts => Graph.LinkCount * Grid.Ports(BandGrid.Finest);

    /// <exception cref="PlanningException">A demand is protected or duplex, or the network is too large.</exception>
    public static SwitchProblem Of(Problem problem)
    {
        if (SwitchRules.Conflict(problem.Demands) is { } conflict)
            throw new PlanningException(conflict);

        var graph = new TurnGraph(problem.Network);
        var demands = problem.Demands.Select((demand, index) => new SwitchDemand(problem, demand, index));
        return new SwitchProblem(problem.Network, graph, [.. demands], problem.Options);
    }

    /// <summary>
    /// A <b>site</b> is some ends that must have one kind: those of a node, or with mixed nodes each alone.
    /// </summary>
    public int[][] Sites() => Options.MixedNodes
        ? [.. Enumerable.Range(0, Graph.LinkCount).Select(end => new[] { end })]
        : [.. Graph.Exits.Where(ends => ends.Length > 0)];

    public SwitchChoice FibreSwitches() => Everywhere(Grid.Coarsest);

    public SwitchChoice WavelengthSwitches() => Everywhere(BandGrid.Finest);

    /// <summary>The lightpaths that a design does not carry.</summary>
    public long BlockedBy(Design design) =>
        Demands.Sum(demand => demand.Lightpaths) - design.Carried.Sum(demand => demand.Lightpaths);

    public bool IsCarriedBy(Design design) => BlockedBy(design) == 0;

    /// <summary>Whether a design carries everything, and meets its bound.</summary>
    public bool IsSolvedBy(BoundedDesign found) => ScoreOf(found.Design).Meets(Score.OfCost(found.Bound));

    public Score ScoreOf(Design design) => new(Overflow: 0, BlockedBy(design), design.Ports);

    /// <summary>The design that was found if it beats the one that is known, and otherwise that.</summary>
    public Design Better(Design known, Design found) => ScoreOf(found).Beats(ScoreOf(known)) ? found : known;

    /// <summary>
    /// The problem of just the demands that a design carries, which is the one that its bound is for.
    /// </summary>
    public SwitchProblem CarriedBy(Design design) => this with { Demands = design.Carried };

    /// <summary>Tells the watcher the prices of a best design and of a bound, which are given in ports.</summary>
    public void Report(SearchControl control, long? ports, double bound) =>
        control.Report(ports * Options.PortCost, bound * Options.PortCost);

    public Solution ToSolution(BoundedDesign found)
    {
        var (design, bound) = found;
        var circuits = design.Circuits.GroupBy(circuit => (circuit.Demand.Original, RouteOf(circuit)), Merge);
        var rejections = Demands.Except(design.Carried).Select(demand => Problem.NoCapacity(demand.Original));
        var nodes = Network.Nodes.Select((node, index) => WithSwitch(node, Graph.Exits[index], design.Switches));
        return new Solution([.. circuits], [.. rejections]) { Bound = bound * Options.PortCost, Switches = [.. nodes] };
    }

    private static Route RouteOf(SwitchCircuit circuit) => new([.. circuit.Links.Select(link => new Link(link))]);

    /// <summary>A plan has one circuit for all the lightpaths of a demand that go the same way.</summary>
    private static Circuit Merge((Demand Demand, Route Route) shared, IEnumerable<SwitchCircuit> circuits)
    {
        var way = new Way(shared.Route, [.. circuits.SelectMany(circuit => circuit.Wavelengths).Order()]);
        return new Circuit(shared.Demand with { Lightpaths = way.Wavelengths.Length }, way);
    }

    private SwitchChoice Everywhere(int granularity) =>
        new(Graph, Grid, [.. Enumerable.Repeat(granularity, Graph.LinkCount)]);

    /// <summary>A node has the kind of its finest end, and lists the others.</summary>
    private Node WithSwitch(Node node, int[] ends, SwitchChoice switches)
    {
        var finest = ends.Select(end => switches[end]).DefaultIfEmpty(Grid.Coarsest).Min();
        var others = ends
            .Where(end => switches[end] != finest)
            .ToDictionary(end => Network.SpanOf(new Link(end)).Id, end => Grid.KindOf(switches[end]));
        return node with { Switch = Grid.KindOf(finest), Ends = others.Count == 0 ? null : others };
    }
}
