using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

// The index by which conflicts are found. There is a list for each link in each bucket of time, with a link's buckets
// side by side. A way stands in every bucket that its window touches, on every fibre that it holds. Its window stands
// beside it, so that a scan follows no pointer to a way that it does not overlap.
internal sealed partial class WavelengthTable
{
    /// <summary>Past this many, buckets get longer.</summary>
    private const int MostLists = 4_000_000;

    private readonly TimeBuckets buckets;
    private readonly List<ListedWay>?[] lists;
    private readonly List<AssignedWay> conflicts = [];
    private long scan;

    /// <summary>About how many set-ups fall in a typical window.</summary>
    public int SetUpsPerBucket => Assignments.Length / buckets.Count;

    /// <summary>
    /// The ways that cannot share a wavelength with a claim, each once. The next scan overwrites the answer.
    /// </summary>
    public ReadOnlySpan<AssignedWay> Conflicts(Assignment assignment, in Claim claim)
    {
        BeginScan();
        var turning = Network.HasCoarseSwitches ? claim.Route : null;
        foreach (var link in claim.Fibres)
            Scan(assignment, link, claim.Scenarios, turning);
        return CollectionsMarshal.AsSpan(conflicts);
    }

    /// <summary>The same for one link, whatever the turns at its ends.</summary>
    public ReadOnlySpan<AssignedWay> Conflicts(Assignment assignment, Link link, Scenarios scenarios)
    {
        BeginScan();
        Scan(assignment, link, scenarios, turning: null);
        return CollectionsMarshal.AsSpan(conflicts);
    }

    private void BeginScan()
    {
        conflicts.Clear();
        scan++;
    }

    /// <param name="turning">The claim's route, where its turns matter.</param>
    private void Scan(Assignment assignment, Link link, Scenarios scenarios, Route? turning)
    {
        var window = assignment.Window;
        foreach (var list in ListsOf(assignment, link))
        {
            var entries = CollectionsMarshal.AsSpan(list);
            Work += entries.Length + 1;
            foreach (ref readonly var entry in entries)
            {
                var way = entry.Way;
                if (!entry.Window.Overlaps(window) || !scenarios.Meets(way.Claim.Scenarios))
                    continue;

                if (way.LastScan != scan)
                {
                    way.LastScan = scan;
                    way.ConflictUnit = 1;
                    conflicts.Add(way);
                }
                if (turning is not null)
                {
                    var unit = Turns.GranularityInConflict(Network, link, turning, way.Route);
                    way.ConflictUnit = Math.Max(way.ConflictUnit, unit);
                }
            }
        }
    }

    private void AddToLists(AssignedWay way)
    {
        var entry = new ListedWay(way.Claim.Window, way);
        foreach (var link in way.Claim.Fibres)
        {
            foreach (ref var list in ListsOf(way.Owner, link))
            {
                list ??= [];
                list.Add(entry);
            }
        }
    }

    private void RemoveFromLists(AssignedWay way)
    {
        foreach (var link in way.Claim.Fibres)
        {
            foreach (var list in ListsOf(way.Owner, link))
                Remove(list!, way);
        }
    }

    private Span<List<ListedWay>?> ListsOf(Assignment assignment, Link link) =>
        lists.AsSpan(link.Index * buckets.Count + assignment.Buckets.First, assignment.Buckets.Length);

    /// <summary>Looks from the end, since the ways that move most came last. The last entry fills the gap.</summary>
    private static void Remove(List<ListedWay> list, AssignedWay way)
    {
        var entries = CollectionsMarshal.AsSpan(list);
        var place = entries.Length - 1;
        while (entries[place].Way != way)
            place--;
        entries[place] = entries[^1];
        list.RemoveAt(entries.Length - 1);
    }

    private readonly record struct ListedWay(Window Window, AssignedWay Way);
}
