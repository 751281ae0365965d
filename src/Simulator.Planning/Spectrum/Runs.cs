namespace Simulator.Planning.Spectrum;

/// <summary>Walks the runs of neighbours among some channels, which are in rising order, without allocating.</summary>
internal ref struct Runs(ImmutableArray<int> channels)
{
    private int next;

    public (int First, int End) Current { get; private set; }

    public readonly Runs GetEnumerator() => this;

    public bool MoveNext()
    {
        if (next == channels.Length)
            return false;

        // Most often all that are left make one run.
        var first = channels[next];
        var length = channels.Length - next;
        if (channels[^1] - first >= length)
        {
            length = 1;
            while (channels[next + length] == first + length)
                length++;
        }

        Current = (first, first + length);
        next += length;
        return true;
    }
}
