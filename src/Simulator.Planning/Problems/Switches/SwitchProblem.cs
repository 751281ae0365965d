namespace Simulator.Planning.Problems.Switches;

/// <summary>A problem of placing switches. Its searches count in ports, and only what they report is in money.</summary>
internal sealed record SwitchProblem(Network Network, Fabric Fabric, Request[] Requests, PlanningOptions Options)
{
    /// <exception cref="PlanningException">A demand is protected or duplex.</exception>
    public static SwitchProblem Of(Problem problem) => SwitchRules.Conflict(problem.Demands) is { } conflict
        ? throw new PlanningException(conflict)
        : new(problem.Network, new Fabric(problem.Network),
            [.. problem.Demands.Select((demand, index) => new Request(problem, demand, index))], problem.Options);

    /// <summary>The groups of ends that must have one kind: those of a node, or with mixed nodes each alone.</summary>
    public int[][] Sites => Options.MixedNodes
        ? [.. Enumerable.Range(0, Fabric.Links).Select(end => new[] { end })]
        : [.. Fabric.Exits.Where(ends => ends.Length > 0)];

    /// <summary>The ports of fibre switches everywhere.</summary>
    public long FewestPorts => Fabric.Links;

    /// <summary>The ports of wavelength switches everywhere.</summary>
    public long MostPorts => (long)Fabric.Links * Fabric.Wavelengths;

    public bool IsCarriedBy(Design design) => design.Lightpaths == Requests.Sum(request => (long)request.Lightpaths);

    /// <summary>The problem of just the requests that a design carries, which is the one that its bound is for.</summary>
    public SwitchProblem CarriedBy(Design design) => this with { Requests = design.Carried };

    public void Report(SearchControl control, long? ports, long? bound) =>
        control.Report(ports * Options.PortCost, bound * Options.PortCost);

    public Solution ToSolution(Design design, long bound)
    {
        var circuits =
            from piece in design.Pieces
            group piece.Wavelengths by (piece.Request, Route: new Route([.. piece.Links.Select(link => new Link(link))])) into together
            let way = new Way(together.Key.Route, [.. together.SelectMany(wavelengths => wavelengths).Order()])
            select new Circuit(together.Key.Request.Demand with { Lightpaths = way.Wavelengths.Length }, way);
        return new Solution([.. circuits], [.. Requests.Except(design.Carried).Select(request => Problem.NoCapacity(request.Demand))])
        {
            Bound = bound * Options.PortCost,
            Switches = [.. Network.Nodes.Select((node, index) => Switched(node, Fabric.Exits[index], design.Widths))],
        };
    }

    /// <summary>A node has the kind of its finest end, and lists the others.</summary>
    private Node Switched(Node node, int[] ends, int[] widths)
    {
        var finest = ends.Select(end => widths[end]).DefaultIfEmpty(Fabric.Wavelengths).Min();
        var others = ends.Where(end => widths[end] != finest)
            .ToDictionary(end => Network.SpanOf(new Link(end)).Id, end => Fabric.KindOf(widths[end]));
        return node with { Switch = Fabric.KindOf(finest), Ends = others.Count == 0 ? null : others };
    }
}
