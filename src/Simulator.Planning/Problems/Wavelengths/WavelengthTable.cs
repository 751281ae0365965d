using System.Runtime.InteropServices;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Who holds which wavelengths, for searches that change that millions of times. It is the mutable twin of an
/// <see cref="Occupancy"/> without conversion, and also holds weights, and demands that lack some of their wavelengths.
/// </summary>
internal sealed partial class WavelengthTable
{
    /// <summary>Holds the problem's fixed circuits. Its demands have no routes yet.</summary>
    public WavelengthTable(Problem problem)
    {
        Problem = problem;
        Network = problem.Network;
        buckets = new TimeBuckets(problem.Demands, MostLists / Math.Max(1, Network.LinkCount));
        lists = new List<ListedWay>?[Network.LinkCount * buckets.Count];
        Assignments =
            [.. problem.Demands.Select((demand, index) => new Assignment(index, demand, demand.IsProtected, buckets))];

        foreach (var circuit in problem.Fixed.Circuits)
            Assign(new Assignment(Assignment.FixedIndex, circuit.Demand, circuit.Backup is not null, buckets), circuit);
    }

    /// <summary>Tells of a way, a wavelength, and by how much the weight on that changes all along the route.</summary>
    public event Action<AssignedWay, int, int>? WeightChanged;

    public Problem Problem { get; }

    public Network Network { get; }

    /// <summary>One for each of the problem's demands, in their order.</summary>
    public ImmutableArray<Assignment> Assignments { get; }

    public IEnumerable<Assignment> Incomplete => Assignments.Where(assignment => !assignment.IsComplete);

    public bool IsComplete => !Incomplete.Any();

    public IEnumerable<AssignedWay> Ways => Assignments.SelectMany(assignment => assignment.Ways);

    /// <summary>
    /// A count of small steps taken by all that use the table, which bounds a search without a clock.
    /// </summary>
    public long Work { get; set; }

    /// <summary>The highest wavelength that one of the problem's demands holds, plus one.</summary>
    public int Ceiling =>
        Ways.SelectMany(way => way.FirstChannels, (way, first) => first + way.CarrierWidth).DefaultIfEmpty().Max();

    public Solution Solution => new(
        [.. Assignments.Where(assignment => assignment.IsComplete).Select(assignment => assignment.Circuit!)],
        [.. Incomplete.Select(assignment => Problem.NoCapacity(assignment.Demand))]);

    /// <summary>The table in which a solution's circuits stand as they are.</summary>
    public static WavelengthTable Of(Problem problem, Solution solution)
    {
        var table = new WavelengthTable(problem);
        var circuits = solution.Circuits.ToDictionary(circuit => circuit.Demand.Id);
        foreach (var assignment in table.Assignments)
        {
            if (circuits.TryGetValue(assignment.Demand.Id, out var circuit))
                table.Assign(assignment, circuit);
        }
        return table;
    }

    /// <summary>
    /// Puts a demand that has no routes on a circuit's, with any wavelengths that it names. They must be free.
    /// </summary>
    public void Assign(Assignment assignment, Circuit circuit)
    {
        assignment.Option = RouteOption.Of(circuit);
        Assign(assignment.Working, Claim.Working(circuit), circuit.Working);
        if (circuit.Backup is { } backup)
            Assign(assignment.Backup!, Claim.Backup(Network, circuit), backup);
    }

    /// <summary>The same for one part of a claim. The caller sets the assignment's option.</summary>
    public void Assign(AssignedWay way, in Claim part, ReadOnlySpan<int> wavelengths)
    {
        way.Lay(part);
        AddToLists(way);
        foreach (var wavelength in wavelengths)
            Take(way, wavelength);
    }

    /// <summary>Takes away a demand's wavelengths and routes, if it has any.</summary>
    public void Unassign(Assignment assignment)
    {
        assignment.Option = null;
        foreach (var way in assignment.Ways)
        {
            if (!way.IsRouted)
                continue;

            while (way.FirstChannels.Count > 0)
                DropAt(way, way.FirstChannels.Count - 1);
            RemoveFromLists(way);
            way.IsRouted = false;
        }
    }

    public void Take(AssignedWay way, int wavelength)
    {
        way.FirstChannels.Add(wavelength);
        WeightChanged?.Invoke(way, wavelength, way.Owner.Weight);
    }

    /// <summary>Takes away the wavelength at one place in a way's list. Those before it keep their places.</summary>
    public void DropAt(AssignedWay way, int place)
    {
        WeightChanged?.Invoke(way, way.FirstChannels[place], -way.Owner.Weight);
        way.FirstChannels.RemoveAt(place);
    }

    public void SetWeight(Assignment assignment, int weight)
    {
        var change = weight - assignment.Weight;
        assignment.Weight = weight;
        if (WeightChanged is null || change == 0)
            return;

        foreach (var way in assignment.Ways)
        {
            foreach (var wavelength in way.FirstChannels)
                WeightChanged(way, wavelength, change);
        }
    }

    /// <summary>
    /// The lowest wavelengths that are free for one part of a demand's claim, or null if there are too few.
    /// </summary>
    public ImmutableArray<int>? LowestFree(Assignment assignment, in Claim claim)
    {
        var taken = WavelengthSet.ClosedOn(Network, claim.Route);
        foreach (var way in Conflicts(assignment, claim))
        {
            foreach (var wavelength in way.FirstChannels)
            {
                var (first, end) = way.Denies(wavelength);
                taken.AddRange(first, end);
            }
        }
        return claim.Segments.IsEmpty ? taken.Free(claim.Width) : taken.FreeRuns(claim.Carriers, claim.CarrierWidth);
    }

    /// <summary>
    /// A demand that has no routes, on these and the lowest free wavelengths. Null if there is no room.
    /// </summary>
    public Circuit? Fit(Assignment assignment, RouteOption option)
    {
        var demand = assignment.Demand;
        if (Fit(assignment, option.WorkingClaim(demand)) is not { } working)
            return null;
        if (option.Backup is null)
            return new Circuit(demand, working);

        var backup = Fit(assignment, option.BackupClaim(Network, demand));
        return backup is null ? null : new Circuit(demand, working, backup);
    }

    /// <summary>
    /// First fit: a demand that has no routes takes the first of these options that has room, if one has.
    /// </summary>
    public void AssignFirstFit(Assignment assignment, IEnumerable<RouteOption> options)
    {
        foreach (var option in options)
        {
            if (Fit(assignment, option) is { } circuit)
            {
                Assign(assignment, circuit);
                return;
            }
        }
    }

    /// <summary>First fit on the listed routes, for each demand that is left out, while there is time.</summary>
    public void AssignRestFirstFit(Deadline deadline)
    {
        var optionsOf = Problem.OptionsUntil(deadline);
        foreach (var assignment in Incomplete.ToArray())
            AssignFirstFit(assignment, optionsOf(assignment.Demand));
    }

    private void Assign(AssignedWay first, in Claim claim, Way way)
    {
        if (way.Segments.IsEmpty)
            Assign(first, claim, way.Wavelengths.AsSpan());

        AssignedWay? assigned = null;
        foreach (var segment in way.Segments)
        {
            assigned = assigned?.Next ?? first;
            Assign(assigned, claim.On(segment), segment.Carriers.AsSpan());
        }
    }

    private Way? Fit(Assignment assignment, in Claim claim)
    {
        var placed = new List<(Claim, ImmutableArray<int>)>(capacity: 1);
        foreach (var part in claim.Parts)
        {
            if (LowestFree(assignment, part) is not { } channels)
                return null;

            placed.Add((part, channels));
        }

        return Claim.WayOf(CollectionsMarshal.AsSpan(placed));
    }
}
