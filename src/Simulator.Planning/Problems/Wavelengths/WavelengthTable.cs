using System.Runtime.InteropServices;
using Simulator.Planning.Core;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Who holds which wavelengths, for searches that change that millions of times. It is the mutable twin of <see cref="Occupancy"/>
/// without conversion. Each link has a list of leases for each period, and a lease stands in every period that its window touches.
/// </summary>
internal sealed class WavelengthTable
{
    private const int MostLists = 4_000_000;

    private readonly Periods periods;
    private readonly List<Entry>?[] lists;
    private readonly List<Lease> met = [];
    private long scans;

    /// <summary>Holds the problem's fixed circuits. Its demands are tenants with no place yet.</summary>
    public WavelengthTable(Problem problem)
    {
        Problem = problem;
        periods = new Periods(problem.Demands, MostLists / Math.Max(1, Network.LinkCount));
        lists = new List<Entry>?[Network.LinkCount * periods.Count];
        Tenants = [.. problem.Demands.Select((demand, index) => new Tenant(index, demand, demand.IsProtected, periods.Of(demand.Window)))];
        foreach (var circuit in problem.Fixed.Circuits)
            Enter(new Tenant(-1, circuit.Demand, circuit.Backup is not null, periods.Of(circuit.Demand.Window)), circuit);
    }

    public Problem Problem { get; }

    public Network Network => Problem.Network;

    public ImmutableArray<Tenant> Tenants { get; }

    /// <summary>About how many set-ups fall in a typical window.</summary>
    public int Crowd => Tenants.Length / periods.Count;

    public IEnumerable<Lease> Leases => Tenants.SelectMany(tenant => tenant.Leases);

    /// <summary>Is told by how much the weight on a wavelength changes all along a lease's route.</summary>
    public Action<Lease, int, int>? Reweighed { get; set; }

    /// <summary>A count of small steps taken, which bounds a search without a clock.</summary>
    public long Work { get; set; }

    /// <summary>The highest wavelength that a tenant holds, plus one.</summary>
    public int Wavelengths => 1 + Leases.SelectMany(lease => lease.Wavelengths).DefaultIfEmpty(-1).Max();

    public Solution Solution => new(
        [.. Tenants.Where(tenant => tenant.IsServed).Select(tenant => tenant.Circuit!)],
        [.. Tenants.Where(tenant => !tenant.IsServed).Select(tenant => Problem.NoCapacity(tenant.Demand))]);

    /// <summary>The spectrum in which a solution's circuits stand as they are.</summary>
    public static WavelengthTable Of(Problem problem, Solution solution)
    {
        var (spectrum, circuits) = (new WavelengthTable(problem), solution.Circuits.ToDictionary(circuit => circuit.Demand.Id));
        foreach (var tenant in spectrum.Tenants.Where(tenant => circuits.ContainsKey(tenant.Demand.Id)))
            spectrum.Enter(tenant, circuits[tenant.Demand.Id]);
        return spectrum;
    }

    /// <summary>Puts a tenant that is out on a circuit's routes, with such wavelengths as the circuit names. They must be free.</summary>
    public void Enter(Tenant tenant, Circuit circuit)
    {
        Enter(tenant.Working, Claim.Working(tenant.Demand, circuit.Working.Route), circuit.Working.Wavelengths.AsSpan());
        if (circuit.Backup is { } backup)
            Enter(tenant.Backup!, Claim.Backup(Network, tenant.Demand, circuit.Working.Route, backup.Route), backup.Wavelengths.AsSpan());
    }

    public void Enter(Lease lease, Claim claim, ReadOnlySpan<int> wavelengths)
    {
        (lease.Route, lease.CalledOnBy, lease.Claim) = (claim.Route, claim.Scenarios.CalledOnBy, claim);
        var (first, last) = lease.Tenant.Periods;
        foreach (var link in claim.Fibres)
        {
            for (var period = first; period <= last; period++)
                (lists[link.Index * periods.Count + period] ??= []).Add(new Entry(claim.Window, lease));
        }
        foreach (var wavelength in wavelengths)
            Take(lease, wavelength);
    }

    public void Leave(Tenant tenant)
    {
        foreach (var lease in tenant.Leases)
            Leave(lease);
    }

    public void Take(Lease lease, int wavelength)
    {
        lease.Wavelengths.Add(wavelength);
        Reweighed?.Invoke(lease, wavelength, lease.Tenant.Weight);
    }

    /// <summary>Takes away the wavelength at one place in a lease's list. Those before it keep their places.</summary>
    public void Drop(Lease lease, int place)
    {
        Reweighed?.Invoke(lease, lease.Wavelengths[place], -lease.Tenant.Weight);
        lease.Wavelengths.RemoveAt(place);
    }

    public void Reweigh(Tenant tenant, int weight)
    {
        if (Reweighed is not null && weight != tenant.Weight)
        {
            foreach (var lease in tenant.Leases)
                lease.Wavelengths.ForEach(wavelength => Reweighed(lease, wavelength, weight - tenant.Weight));
        }
        tenant.Weight = weight;
    }

    /// <summary>The leases that cannot share a wavelength with a tenant's claim, each once. The next scan overwrites the answer.</summary>
    public ReadOnlySpan<Lease> InTheWay(Tenant tenant, Claim claim)
    {
        met.Clear();
        scans++;
        foreach (var link in claim.Fibres)
            Scan(tenant, link, claim.Scenarios.CalledOnBy, Network.HasCoarseSwitches ? claim.Route : null);
        return CollectionsMarshal.AsSpan(met);
    }

    /// <summary>The same for one link, whatever the turns at its ends.</summary>
    public ReadOnlySpan<Lease> InTheWay(Tenant tenant, Link link, int[]? calledOnBy)
    {
        met.Clear();
        scans++;
        Scan(tenant, link, calledOnBy, null);
        return CollectionsMarshal.AsSpan(met);
    }

    /// <summary>The lowest wavelengths that are free for a tenant's claim, or null if there are too few.</summary>
    public ImmutableArray<int>? LowestFree(Tenant tenant, Claim claim)
    {
        var taken = new WavelengthSet(Problem.Network.Capacity(claim.Route));
        foreach (var lease in InTheWay(tenant, claim))
        {
            foreach (var wavelength in lease.Wavelengths)
            {
                var (first, end) = lease.Denies(wavelength);
                taken.BlockRange(default, first, end);
            }
        }
        return taken.Free(tenant.Demand.Lightpaths);
    }

    /// <summary>A tenant that is out, on these routes and the lowest free wavelengths. Null if there is no room.</summary>
    public Circuit? Fit(Tenant tenant, RouteOption option)
    {
        if (LowestFree(tenant, Claim.Working(tenant.Demand, option.Working)) is not { } working)
            return null;
        var circuit = new Circuit(tenant.Demand, new Way(option.Working, working));
        if (option.Backup is null)
            return circuit;
        var spare = LowestFree(tenant, Claim.Backup(Network, tenant.Demand, option.Working, option.Backup));
        return spare is null ? null : circuit with { Backup = new Way(option.Backup, spare.Value) };
    }

    private void Leave(Lease lease)
    {
        if (lease.Route is not { } route)
            return;
        while (lease.Wavelengths.Count > 0)
            Drop(lease, lease.Wavelengths.Count - 1);
        var (first, last) = lease.Tenant.Periods;
        foreach (var link in route.Fibres(lease.Tenant.Demand.Duplex))
        {
            for (var period = first; period <= last; period++)
                Remove(lists[link.Index * periods.Count + period]!, lease);
        }
        lease.Route = null;
    }

    private static void Remove(List<Entry> list, Lease lease)
    {
        var entries = CollectionsMarshal.AsSpan(list);
        var place = entries.Length - 1;
        while (entries[place].Lease != lease)
            place--;
        entries[place] = entries[^1];
        list.RemoveAt(entries.Length - 1);
    }

    /// <param name="turning">The claim's route, where its turns matter.</param>
    private void Scan(Tenant tenant, Link link, int[]? calledOnBy, Route? turning)
    {
        var window = tenant.Demand.Window;
        for (var period = tenant.Periods.First; period <= tenant.Periods.Last; period++)
        {
            var entries = CollectionsMarshal.AsSpan(lists[link.Index * periods.Count + period]);
            Work += entries.Length + 1;
            foreach (ref readonly var entry in entries)
            {
                var lease = entry.Lease;
                if (!entry.Window.Overlaps(window)
                    || (calledOnBy is not null && lease.CalledOnBy?.AsSpan().ContainsAny(calledOnBy) == false))
                {
                    continue;
                }
                if (lease.MetIn != scans)
                {
                    (lease.MetIn, lease.Unit) = (scans, 1);
                    met.Add(lease);
                }
                if (turning is not null)
                    lease.Unit = Math.Max(lease.Unit, Turns.WidthInConflict(Network, link, turning, lease.Route!));
            }
        }
    }

    private readonly record struct Entry(Window Window, Lease Lease);
}
