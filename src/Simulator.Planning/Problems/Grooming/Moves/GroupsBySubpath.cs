using System.Runtime.InteropServices;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// A group with its crests repeated, so that a scan of a long plan follows no reference to other days' groups.
/// </summary>
internal readonly record struct ListedGroup(IndexRange Crests, TrialGroup Group)
{
    public bool Overlaps(IndexRange crests) => Crests.First < crests.End && crests.First < Crests.End;
}

/// <summary>The groups on each subpath that are not empty, in the order in which they were founded.</summary>
internal sealed class GroupsBySubpath(int subpaths)
{
    private readonly List<ListedGroup>?[] lists = new List<ListedGroup>?[subpaths];

    /// <summary>
    /// By subpath, the crests from the first of its groups to the last, or some more. Most have none, or none at the
    /// time in question, and this tells so at one look.
    /// </summary>
    private readonly IndexRange[] outlines = new IndexRange[subpaths];

    /// <summary>Both halves are tested, which leaves one branch that is seldom taken.</summary>
    public bool MayHaveAny(int subpath, IndexRange crests) =>
        outlines[subpath].First < crests.End & crests.First < outlines[subpath].End;

    public ReadOnlySpan<ListedGroup> this[Subpath subpath] => CollectionsMarshal.AsSpan(lists[subpath.Index]);

    /// <summary>Call it after a group's extent has changed.</summary>
    public void Update(TrialGroup group, GroupExtent before)
    {
        if (before.Crests == group.Extent.Crests)
            return;

        ref var list = ref lists[group.Subpath.Index];
        list ??= [];
        var listed = new ListedGroup(group.Extent.Crests, group);
        if (before.IsEmpty)
            list.Add(listed);
        else if (group.Extent.IsEmpty)
            list.RemoveAt(PlaceOf(group, list));
        else
            list[PlaceOf(group, list)] = listed;

        ref var outline = ref outlines[group.Subpath.Index];
        if (list.Count <= 1)
            outline = list.Count == 0 ? default : list[0].Crests;
        else if (!group.Extent.IsEmpty)
            outline = GroupExtent.Of(outline, bands: 1).Around(group.Extent).Crests;
    }

    private static int PlaceOf(TrialGroup group, List<ListedGroup> list)
    {
        var place = 0;
        while (list[place].Group != group)
            place++;
        return place;
    }
}
