using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Simulator.Engine;

/// <summary>
/// Every id ever seen, at eight bytes each. It keeps a 64-bit hash, so among ten million ids two are confused with a
/// chance of one in 370,000. The set never changes. The same id in another scope is another id.
/// </summary>
/// <remarks>
/// Its hashes lie in sorted runs, each shorter than the one before, that merge as a binary counter carries.
/// </remarks>
internal sealed class IdSet
{
    private readonly ulong[] run;
    private readonly IdSet? longer;

    private IdSet(ulong[] run, IdSet? longer)
    {
        this.run = run;
        this.longer = longer;
    }

    public static IdSet Empty { get; } = new([], null);

    public static IdSet FromBytes(byte[] bytes) => new(MemoryMarshal.Cast<byte, ulong>(bytes).ToArray(), null);

    public bool Contains(string id, string? scope = null)
    {
        var hash = Hash(id, scope);
        for (var set = this; set is not null; set = set.longer)
        {
            if (set.run.AsSpan().BinarySearch(hash) >= 0)
                return true;
        }

        return false;
    }

    public IdSet Add(string id, string? scope = null)
    {
        ulong[] merged = [Hash(id, scope)];
        var rest = this;
        while (rest is not null && rest.run.Length <= merged.Length)
        {
            merged = Merge(merged, rest.run);
            rest = rest.longer;
        }

        return new IdSet(merged, rest);
    }

    /// <summary>The same bytes for the same ids, in whatever order they came.</summary>
    public byte[] ToBytes()
    {
        var all = run;
        for (var set = longer; set is not null; set = set.longer)
            all = Merge(all, set.run);
        return MemoryMarshal.AsBytes(all.AsSpan()).ToArray();
    }

    private static ulong Hash(string id, string? scope)
    {
        var seed = scope is null ? 0 : (long)Hash(scope, scope: null);
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(id.AsSpan()), seed);
    }

    private static ulong[] Merge(ulong[] one, ulong[] other)
    {
        var merged = new ulong[one.Length + other.Length];
        var fromOne = 0;
        var fromOther = 0;
        for (var place = 0; place < merged.Length; place++)
        {
            var takesOne = fromOther == other.Length || (fromOne < one.Length && one[fromOne] < other[fromOther]);
            merged[place] = takesOne ? one[fromOne++] : other[fromOther++];
        }

        return merged;
    }
}
