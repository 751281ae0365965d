using Simulator.Planning.Costs;
using Simulator.Planning.Problems.Routing;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The part of an integer program in which each chosen route is cut into rides. Two groups with the same subpath and
/// window can always be one, so there is a <see cref="CandidateGroup"/> for each subpath and each pair of a start and
/// an end among its possible riders. A way is a path through those. That covers every layout and every grouping, so the
/// program's bound holds for any plan.
/// </summary>
internal sealed class BandProgram
{
    private readonly IntegerProgram program;
    private readonly GroomingModel model;
    private readonly OrderedDictionary<(Subpath Subpath, IndexRange Crests, string? Id), CandidateGroup> groups = [];
    private readonly List<(CandidateWay Way, CandidateGroup Group, Variable Takes)> rides = [];

    /// <summary>The crests of each subpath's possible riders.</summary>
    private readonly ILookup<Subpath, IndexRange> ridersCrests;

    /// <exception cref="PlanningException">The program would be too large.</exception>
    public BandProgram(IntegerProgram program, GroomingModel model, OptionChoices choices)
    {
        this.program = program;
        this.model = model;

        CandidateWay[] ways = [.. model.Demands.Index().SelectMany(each => WaysOf(each.Index, each.Item, choices))];
        var possibleRides = ways.SelectMany(way => way.Route.Subpaths, (way, part) => (part.Subpath, way.Load.Crests));
        ridersCrests = possibleRides.Distinct().ToLookup(ride => ride.Subpath, ride => ride.Crests);

        foreach (var origin in model.FixedGroups)
        {
            var group = new CandidateGroup(origin.Subpath, origin.Extent.Crests, origin);
            groups[(group.Subpath, group.Crests, group.Id)] = group;
        }
        foreach (var way in ways)
            AddRides(way);
        foreach (var group in groups.Values)
            group.AddBands(program, model);

        var peaks = AddPeaks();
        Ports = new PortProgram(program, model, link => [peaks[link.Index]], node => peaks[model.Rows.PeakAt(node)]);
    }

    public PortProgram Ports { get; }

    /// <summary>The circuits on the routes that an answer has chosen, with their rides.</summary>
    public Circuit[] Read(SolverAnswer answer, IEnumerable<Circuit> routed)
    {
        var fresh = FreshGroupIds.Beside(model.Problem, []);
        var ids = groups.Values.Index().ToDictionary(each => each.Item, each => each.Item.Id ?? fresh[each.Index]);
        var taken = rides.Where(ride => answer[ride.Takes] == 1).ToLookup(
            ride => (model.Demands[ride.Way.Load.Demand].Demand.Id, ride.Way.IsBackup),
            ride => new Ride(ids[ride.Group], ride.Group.Subpath.Hops));
        return [.. routed.Select(WithRides)];

        Way Riding(Way way, string id, bool isBackup) => way with { Rides = [.. taken[(id, isBackup)]] };

        Circuit WithRides(Circuit circuit)
        {
            var id = circuit.Demand.Id;
            var working = Riding(circuit.Working, id, isBackup: false);
            var backup = circuit.Backup is null ? null : Riding(circuit.Backup, id, isBackup: true);
            return new Circuit(circuit.Demand, working, backup);
        }
    }

    private static IEnumerable<CandidateWay> WaysOf(int index, GroomedDemand demand, OptionChoices choices)
    {
        var uses = new List<(SplitRoute Route, bool IsBackup, Scenarios Scenarios, Variable Takes)>();
        foreach (var (option, takes) in demand.Options.Zip(choices.All[demand.Place].Takes))
        {
            uses.Add((option.Working, IsBackup: false, Scenarios.All, takes));
            if (option.Backup is not null)
                uses.Add((option.Backup, IsBackup: true, option.BackupScenarios, takes));
        }

        return
            from use in uses
            group use.Takes by (use.Route, use.IsBackup, use.Scenarios) into alike
            let load = new RiderLoad(index, demand.Crests, demand.Width, alike.Key.Scenarios)
            select new CandidateWay(load, alike.Key.Route, alike.Key.IsBackup, [.. alike]);
    }

    /// <summary>
    /// As many rides leave each node of the route as arrive there, and one leaves its source if it is taken.
    /// </summary>
    private void AddRides(CandidateWay way)
    {
        List<Addend>[] balances = [.. Enumerable.Range(0, way.Route.Hops + 1).Select(_ => new List<Addend>())];
        balances[0].AddRange(way.Takes.Select(takes => new Addend(takes, -1)));
        foreach (var (from, subpath) in way.Route.Subpaths)
        {
            foreach (var (crests, id) in GroupsCovering(subpath, way.Load.Crests))
            {
                var group = GroupFor(subpath, crests, id);
                var takes = program.Boolean();
                group.AddRider(way.Load, takes);
                rides.Add((way, group, takes));
                balances[from].Add(takes);
                balances[from + subpath.Hops].Add((takes, -1));
            }
        }

        // The destination's balance follows from the others.
        foreach (var balance in balances[..^1])
            program.Exactly(balance, 0);
    }

    /// <summary>
    /// The new groups on a subpath that are up for some crests, and then those that are there already.
    /// </summary>
    private IEnumerable<(IndexRange Crests, string? Id)> GroupsCovering(Subpath subpath, IndexRange own)
    {
        var firsts = ridersCrests[subpath].Select(run => run.First).Where(first => first <= own.First).Distinct();
        var ends = ridersCrests[subpath].Select(run => run.End).Where(end => end >= own.End).Distinct();
        foreach (var first in firsts)
        {
            foreach (var end in ends)
                yield return (new IndexRange(first, end - first), null);
        }
        foreach (var origin in model.FixedGroups)
        {
            if (origin.Subpath == subpath && origin.Extent.First <= own.First && own.End <= origin.Extent.End)
                yield return (origin.Extent.Crests, origin.Id);
        }
    }

    private CandidateGroup GroupFor(Subpath subpath, IndexRange crests, string? id)
    {
        if (!groups.TryGetValue((subpath, crests, id), out var group))
        {
            group = new CandidateGroup(subpath, crests, origin: null);
            groups.Add((subpath, crests, id), group);
        }
        return group;
    }

    private Variable[] AddPeaks()
    {
        var uses = groups.Values.SelectMany(group => group.Subpath.Rows, (group, row) => (Group: group, Row: row));
        var inRow = uses.ToLookup(use => use.Row, use => use.Group);

        // No plan worth having needs more than every way in a group of its own.
        var mostAdded = model.Demands.Sum(each => (each.Demand.IsProtected ? 2L : 1L) * model.BandsFor(each.Width));
        var peaks = new Variable[model.Rows.Peaks];
        for (var peak = 0; peak < peaks.Length; peak++)
        {
            var firstRow = model.Rows.FirstRowOf(peak);
            var floor = model.Floors[peak];
            var most = Math.Min(model.Capacities[firstRow], floor + mostAdded);
            peaks[peak] = program.Integer(floor, Math.Max(floor, most));
            for (var row = firstRow; row < model.Rows.FirstRowOf(peak + 1); row++)
                KeepUnder(peaks[peak], inRow[row]);
        }
        return peaks;
    }

    private void KeepUnder(Variable peak, IEnumerable<CandidateGroup> inRow)
    {
        foreach (var crest in inRow.Select(group => group.Crests.First).Distinct())
        {
            var present = inRow.Where(group => group.Crests.Contains(crest));
            program.AtMost([.. present.Select(group => group.Bands), (peak, -1)], 0);
        }
    }

    /// <summary>A route that a demand may take as its working way or its backup.</summary>
    /// <param name="Takes">The variables of the options in which it does.</param>
    private sealed record CandidateWay(RiderLoad Load, SplitRoute Route, bool IsBackup, Variable[] Takes);
}
