using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// What a search places as one: a whole demand or, where demands may be split, one of its lightpaths.
/// </summary>
internal readonly record struct DemandPart(SwitchDemand Demand, int Width);

/// <summary>
/// The circuit of a part that is in force at the same time as another, and what it costs to evict it.
/// </summary>
internal readonly record struct ConcurrentPart(int Part, SwitchCircuit Circuit, long Weight);

/// <summary>
/// The state of a search: switches, and parts of demands that either have a circuit or wait for one. The switches can
/// carry all the circuits. Parts are numbered in order of set-up.
/// </summary>
internal sealed class TrialDesign
{
    private readonly SwitchCircuit?[] circuits;
    private readonly List<int> waiting;

    /// <summary>For each part, those that may overlap it.</summary>
    private readonly IndexRange[] overlapRuns;

    /// <param name="unplaced">Parts besides those of the design.</param>
    public TrialDesign(Design design, IEnumerable<DemandPart> unplaced)
    {
        List<(DemandPart Part, SwitchCircuit? Circuit)> all = [];
        foreach (var circuit in design.Circuits)
            all.Add((new DemandPart(circuit.Demand, circuit.Width), circuit));
        foreach (var part in unplaced)
            all.Add((part, null));

        var bySetUp = all.OrderBy(each => each.Part.Demand.Window.Start).ToArray();
        Parts = [.. bySetUp.Select(each => each.Part)];
        circuits = [.. bySetUp.Select(each => each.Circuit)];
        waiting = [.. Enumerable.Range(0, Parts.Length).Where(part => circuits[part] is null)];
        overlapRuns = OverlapRuns.Of([.. Parts.Select(part => part.Demand.Window)]);
        Switches = design.Switches;
        TurnGranularities = Switches.ByTurn();
    }

    private TrialDesign(TrialDesign other)
    {
        Parts = other.Parts;
        circuits = [.. other.circuits];
        waiting = [.. other.waiting];
        overlapRuns = other.overlapRuns;
        Switches = other.Switches;
        TurnGranularities = other.TurnGranularities;
    }

    public ImmutableArray<DemandPart> Parts { get; }

    public SwitchChoice Switches { get; private set; }

    /// <summary>By turn. Copies of a design share the array, so it is never changed, only replaced.</summary>
    public int[] TurnGranularities { get; private set; }

    /// <summary>By part. One that waits has none.</summary>
    public ReadOnlySpan<SwitchCircuit?> Circuits => circuits;

    public IReadOnlyList<int> Waiting => waiting;

    public TrialDesign Copy() => new(this);

    public Design ToDesign() => Design.OfWholeDemands(Switches, circuits.OfType<SwitchCircuit>());

    /// <summary>Lists the parts with a circuit that overlap one in time, and says how many were looked at.</summary>
    /// <param name="weights">By part.</param>
    public int FindConcurrent(int part, long[] weights, List<ConcurrentPart> found)
    {
        var setUp = Parts[part].Demand.Window.Start;
        var run = overlapRuns[part];
        found.Clear();
        for (var other = run.First; other < run.End; other++)
        {
            if (circuits[other] is { } circuit && circuit.Demand.Window.End > setUp)
                found.Add(new ConcurrentPart(other, circuit, weights[other]));
        }
        return run.Length;
    }

    /// <summary>
    /// Gives a circuit to the part at one place in <see cref="Waiting"/>. The last to wait takes that place.
    /// </summary>
    public void Place(int placeInWaiting, SwitchCircuit circuit)
    {
        circuits[waiting[placeInWaiting]] = circuit;
        waiting[placeInWaiting] = waiting[^1];
        waiting.RemoveAt(waiting.Count - 1);
    }

    /// <summary>Gives each waiting part in turn the circuit that is found for it, if any, in order of set-up.</summary>
    public void PlaceEach(Func<int, SwitchCircuit?> find)
    {
        waiting.Sort();
        foreach (var part in waiting)
            circuits[part] = find(part);
        waiting.RemoveAll(part => circuits[part] is not null);
    }

    public void Evict(int part)
    {
        circuits[part] = null;
        waiting.Add(part);
    }

    /// <param name="ends">They have one granularity.</param>
    public void Upgrade(int[] ends) => Install(Switches.Upgraded(ends));

    /// <param name="lost">The parts that the coarser switch cannot carry.</param>
    public void Downgrade(int[] site, List<int> lost)
    {
        lost.ForEach(Evict);
        Install(Switches.Downgraded(site));
    }

    private void Install(SwitchChoice switches)
    {
        Switches = switches;
        TurnGranularities = switches.ByTurn();
    }
}
