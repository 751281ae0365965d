namespace Simulator.Planning;

/// <summary>Lays a plan's ids on a network and its demands, and says where they do not fit.</summary>
internal sealed class PlanReading
{
    private readonly Network network;
    private readonly Dictionary<string, Demand> asked;
    private readonly HashSet<string> answered = [], groups;

    /// <summary>Where a demand may be split: the lightpaths of all its circuits together, until its first circuit has been read.</summary>
    private readonly Dictionary<string, int>? splitTotals;

    public PlanReading(Network network, IReadOnlyList<Demand> demands, Plan plan)
    {
        (this.network, asked) = (network, demands.Select(plan.Options.Apply).ToDictionary(demand => demand.Id));
        groups = [.. plan.BandGroups?.Select(group => group.Id) ?? []];
        IsLive = plan.Circuits.Any(circuit => circuit.Window is not null);
        splitTotals = plan.Options.Split
            ? plan.Circuits.AggregateBy(circuit => circuit.Demand, 0, (sum, circuit) => sum + circuit.Lightpaths).ToDictionary()
            : null;
        Solution = new Solution(
            [.. plan.Circuits.Select(Read).OfType<Circuit>()], [.. plan.Rejected.Select(Read).OfType<Rejection>()])
        {
            Bound = plan.Bound,
            BandGroups = plan.BandGroups?.Select(Read).OfType<BandGroup>().ToArray(),
            Switches = plan.Switches,
        };

        if (Solution.Circuits.Count(circuit => asked.GetValueOrDefault(circuit.Demand.Id)?.Window is { } window
            && window != circuit.Demand.Window) is > 0 and var cut)
        {
            Notes.Add($"The daemon's plan carries {Words.Count(cut, "demand")} for only part of the window that the table gives.");
        }

        var series = answered.Select(SeriesOf).ToHashSet();
        string[] missing = [.. asked.Keys.Where(id => !answered.Contains(id) && !(IsLive && series.Contains(id)))];
        if (!IsLive)
            Faults.AddRange(missing.Select(id => $"Demand '{id}' is neither carried nor rejected."));
        else if (missing.Length > 0)
            Notes.Add($"The daemon's plan leaves out {Words.Count(missing.Length, "demand")}, such as '{missing[0]}': taken as cancelled.");
    }

    public Solution Solution { get; }

    /// <summary>Whether a daemon made the plan. Then each circuit gives the window that its demand had in the end.</summary>
    public bool IsLive { get; }

    public List<string> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    private static string SeriesOf(string id) =>
        id.LastIndexOf('@') is > 0 and var at && Instant.TryParse(id.AsSpan(at + 1), out _) ? id[..at] : id;

    private Demand? Answer(string id, bool mayRepeat = false)
    {
        if ((asked.GetValueOrDefault(id) ?? (IsLive ? asked.GetValueOrDefault(SeriesOf(id)) : null)) is not { } demand)
            Faults.Add($"The plan names the demand {Words.Quote(id)}, which was not asked for.");
        else if (!answered.Add(id) && !mayRepeat)
            Faults.Add($"Demand '{id}' stands twice in the plan.");
        else
            return demand with { Id = id };
        return null;
    }

    private Rejection? Read(PlanRejection rejection) =>
        Answer(rejection.Demand) is { } demand ? new Rejection(demand, new Refusal(rejection.Reason, rejection.Message ?? "")) : null;

    private Circuit? Read(PlanCircuit circuit)
    {
        if (Answer(circuit.Demand, mayRepeat: splitTotals is not null) is not { } demand)
            return null;
        var asks = $"Demand '{demand.Id}' asks for";
        var carried = circuit.Lightpaths;
        if (splitTotals?.Remove(circuit.Demand, out carried) != false && carried != demand.Lightpaths)
            Faults.Add($"{asks} {Words.Count(demand.Lightpaths, "lightpath")}, and the plan carries {carried}.");
        if (circuit.Protection != demand.Protection)
            Faults.Add($"{asks} protection '{demand.Protection?.Name()}', and gets '{circuit.Protection.Name()}'.");
        if (circuit.Window is { } window && !demand.Window.Covers(window))
            Faults.Add($"{asks} {demand.Window}, and the plan carries it from {window}.");

        demand = demand with { Lightpaths = circuit.Lightpaths, Window = circuit.Window ?? demand.Window };
        var (working, backup) =
            (Read(circuit.Working, demand, "route"), circuit.Backup is null ? null : Read(circuit.Backup, demand, "backup"));
        return working is null ? null : new Circuit(demand, working, backup);
    }

    private BandGroup? Read(PlanBandGroup named)
    {
        var group = named.Resolve(network);
        if (group is null)
            Faults.Add($"Band group {Words.Quote(named.Id)}: its spans do not form a route from {Words.Quote(named.Source)}.");
        return group;
    }

    private Way? Read(NamedWay named, Demand demand, string role)
    {
        if (named.BandGroups?.FirstOrDefault(id => !groups.Contains(id)) is { } stranger)
            Faults.Add($"Demand '{demand.Id}': its {role} names the unknown band group {Words.Quote(stranger)}.");
        if (!named.Route.IsEmpty && named.Resolve(network, demand.Source) is { } way)
            return way;
        Faults.Add(named.Route.FirstOrDefault(id => network.SpanNumberOf(id) is null) is { } unknown
            ? $"Demand '{demand.Id}': its {role} names the unknown span {Words.Quote(unknown)}."
            : $"Demand '{demand.Id}': the spans of its {role} do not join up from '{demand.Source}'.");
        return null;
    }
}
