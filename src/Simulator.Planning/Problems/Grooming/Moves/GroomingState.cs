using System.Runtime.InteropServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The groups and who rides them: what a search for <c>ports</c> changes, with its loads and its costs.
/// </summary>
internal sealed class GroomingState
{
    private readonly GroomingModel model;
    private readonly GroupsBySubpath groups;
    private readonly GroupAssignment[] assignments;
    private readonly FreshGroupIds freshIds;
    private int namedGroups;

    /// <param name="start">
    /// A circuit for each of the problem's demands, in their order, each on one of its options.
    /// </param>
    public GroomingState(GroomingModel model, IReadOnlyList<Circuit> start)
    {
        this.model = model;
        groups = new GroupsBySubpath(model.SubpathCount);
        assignments = [.. model.Demands.Select(_ => new GroupAssignment())];
        freshIds = FreshGroupIds.Beside(model.Problem, start);
        Loads = new BandLoads(model);
        Prices = new PortPrices(model, Loads);

        var byId = new Dictionary<string, TrialGroup>();
        foreach (var origin in model.FixedGroups)
        {
            var group = new TrialGroup(origin.Subpath, model.BandSize, origin);
            Account(group, before: GroupExtent.Empty);
            if (origin.Id is not null)
                byId[origin.Id] = group;
        }
        foreach (var (index, demand) in model.Deadline.Watch(model.Demands).Index())
            Assign(index, AssignmentOf(demand, start[demand.Place], byId));
    }

    public BandLoads Loads { get; }

    public PortPrices Prices { get; }

    /// <summary>While a demand is taken out, the assignment that it had last.</summary>
    public GroupAssignment this[int demand] => assignments[demand];

    /// <summary>The groups on a subpath that a rider could join. Without bands there are none.</summary>
    public ReadOnlySpan<ListedGroup> GroupsOn(Subpath subpath) => groups[subpath];

    /// <summary>False only if no group on the subpath of this index is there at any of some crests.</summary>
    public bool MayHaveGroups(int subpath, IndexRange crests) => groups.MayHaveAny(subpath, crests);

    /// <summary>Whether the groups of an assignment may all take a demand that is taken out.</summary>
    public bool Admits(int index, GroupAssignment assignment)
    {
        var hops = 0;
        foreach (var group in assignment.Groups)
        {
            if (!group.MayGrow(model.Demands[index], group.ExtentWith(RiderOf(index, assignment.Option, hops))))
                return false;
            hops += group.Subpath.Hops;
        }
        return true;
    }

    /// <summary>For a demand that is taken out.</summary>
    public void Assign(int index, GroupAssignment assignment)
    {
        assignments[index].CopyFrom(assignment);

        var hops = 0;
        foreach (var group in assignment.Groups)
        {
            var before = group.Extent;
            group.Add(RiderOf(index, assignment.Option, hops));
            Account(group, before);
            hops += group.Subpath.Hops;
        }
    }

    public void TakeOut(int index)
    {
        foreach (var group in assignments[index].Groups)
        {
            var before = group.Extent;
            group.Remove(index);
            Account(group, before);
        }
    }

    /// <summary>In the order of the problem's demands.</summary>
    public Circuit[] Circuits()
    {
        var circuits = new Circuit[assignments.Length];
        foreach (var (demand, assignment) in model.Demands.Zip(assignments))
        {
            var option = assignment.Option;
            var ridden = CollectionsMarshal.AsSpan(assignment.Groups);
            var working = WayOn(option.Working, ridden);
            var backup = option.Backup is null ? null : WayOn(option.Backup, ridden[working.Rides.Length..]);
            circuits[demand.Place] = new Circuit(demand.Demand, working, backup);
        }
        return circuits;
    }

    /// <summary>The way that rides as many of some groups, from the first on, as cover its route.</summary>
    private Way WayOn(SplitRoute route, ReadOnlySpan<TrialGroup> ridden)
    {
        if (!model.HasBands)
            return new Way(route.Route);

        var rides = ImmutableArray.CreateBuilder<Ride>();
        for (var hops = 0; hops < route.Hops; hops += rides[^1].Hops)
        {
            var group = ridden[rides.Count];
            group.Id ??= NextId();
            rides.Add(new Ride(group.Id, group.Subpath.Hops));
        }
        return new Way(route.Route) { Rides = rides.DrainToImmutable() };
    }

    /// <param name="hops">Those of the groups before this one, along the working route and then the backup.</param>
    private RiderLoad RiderOf(int index, GroomingOption option, int hops)
    {
        var demand = model.Demands[index];
        var scenarios = hops >= option.Working.Hops ? option.BackupScenarios : Scenarios.All;
        return new RiderLoad(index, demand.Crests, demand.Width, scenarios);
    }

    private string NextId()
    {
        namedGroups++;
        return freshIds[namedGroups];
    }

    /// <param name="byId">The groups so far. It gains those that the circuit is the first to ride.</param>
    private GroupAssignment AssignmentOf(GroomedDemand demand, Circuit circuit, Dictionary<string, TrialGroup> byId)
    {
        var routes = RouteOption.Of(circuit);
        var assignment = new GroupAssignment { Option = demand.Options.First(option => option.Routes == routes) };
        foreach (var way in circuit.Ways)
        {
            if (!model.HasBands)
                assignment.Groups.Add(NewGroup(way.Route, id: null));
            foreach (var (id, route) in way.Legs)
            {
                if (!byId.ContainsKey(id))
                    byId.Add(id, NewGroup(route, id));
                assignment.Groups.Add(byId[id]);
            }
        }
        return assignment;

        TrialGroup NewGroup(Route route, string? id) =>
            new(model.SubpathOn(route, demand.Demand.Duplex), model.BandSize) { Id = id };
    }

    private void Account(TrialGroup group, GroupExtent before)
    {
        Loads.Change(group.Subpath, before, group.Extent);
        if (model.HasBands)
            groups.Update(group, before);
    }
}
