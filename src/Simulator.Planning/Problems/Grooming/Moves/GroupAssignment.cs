using System.Runtime.InteropServices;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// How a demand is carried: its option, and the groups that it rides. It is reused, to spare allocations.
/// </summary>
internal sealed class GroupAssignment
{
    /// <summary>It is set before it is first read.</summary>
    public GroomingOption Option { get; set; } = null!;

    /// <summary>From the source on: first along the working route, and then along the backup.</summary>
    public List<TrialGroup> Groups { get; } = [];

    public GroupAssignment Copy()
    {
        var copy = new GroupAssignment();
        copy.CopyFrom(this);
        return copy;
    }

    public void CopyFrom(GroupAssignment other)
    {
        Option = other.Option;
        Groups.Clear();
        Groups.AddRange(other.Groups);
    }

    public bool IsSameAs(GroupAssignment other) =>
        CollectionsMarshal.AsSpan(Groups)
            .SequenceEqual(CollectionsMarshal.AsSpan(other.Groups), ReferenceEqualityComparer.Instance);
}
