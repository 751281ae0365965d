namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The numbers, below a size, of things that must be worked out again. It is quick to fill and to empty.
/// </summary>
internal sealed class DirtySet(int size)
{
    private readonly int[] members = new int[size];
    private readonly bool[] isMember = new bool[size];
    private int count;

    public bool IsEmpty => count == 0;

    public void Add(int member)
    {
        if (isMember[member])
            return;
        isMember[member] = true;
        members[count] = member;
        count++;
    }

    /// <summary>Removes the latest member, and gives it.</summary>
    public int Take()
    {
        count--;
        var member = members[count];
        isMember[member] = false;
        return member;
    }
}
