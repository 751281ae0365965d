namespace Simulator.Planning.Search;

/// <summary>Which of a set of demands must keep apart. It holds both ways, whichever of the two says so.</summary>
internal sealed class Partners(IEnumerable<Demand> demands)
{
    private readonly ILookup<string, string> byId = demands
        .SelectMany(demand => demand.DiverseFrom, (demand, other) => new[] { (demand.Id, other), (other, demand.Id) })
        .SelectMany(pairs => pairs)
        .Distinct()
        .ToLookup(pair => pair.Item1, pair => pair.Item2);

    public IEnumerable<string> this[string id] => byId[id];

    public bool Has(Demand demand) => byId.Contains(demand.Id);
}
