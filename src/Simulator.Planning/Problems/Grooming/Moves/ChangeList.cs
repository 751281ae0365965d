namespace Simulator.Planning.Problems.Grooming;

/// <summary>A set of small numbers that is quick to fill and to empty.</summary>
internal sealed class ChangeList(int size)
{
    private readonly int[] members = new int[size];
    private readonly bool[] isMember = new bool[size];
    private int count;

    public void Add(int member)
    {
        if (!isMember[member])
            (isMember[member], members[count++]) = (true, member);
    }

    public bool TryTake(out int member)
    {
        member = count == 0 ? 0 : members[count - 1];
        if (count == 0)
            return false;
        (isMember[member], count) = (false, count - 1);
        return true;
    }
}
