namespace Simulator.Planning.Search;

/// <summary>Which of a set of demands must keep apart. It holds both ways, whichever of the two says so.</summary>
internal sealed class Partners(IEnumerable<Demand> demands)
{
    private readonly ILookup<string, string> byId = demands
        .SelectMany(demand => demand.DiverseFrom.SelectMany(other => BothWays(demand.Id, other)))
        .Distinct()
        .ToLookup(pair => pair.Id, pair => pair.Partner);

    public IEnumerable<string> this[string id] => byId[id];

    public bool Has(Demand demand) => byId.Contains(demand.Id);

    private static (string Id, string Partner)[] BothWays(string one, string other) => [(one, other), (other, one)];
}
