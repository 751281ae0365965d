using System.Collections.Concurrent;

namespace Simulator.Planning.Paths;

/// <summary>
/// Remembers a pure function's results for any number of threads, and starts afresh when it holds too many.
/// </summary>
internal sealed class Memo<TKey, TValue>(int most, Func<TKey, TValue> compute) where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, TValue> known = [];
    private int count;

    public TValue this[TKey key]
    {
        get
        {
            if (known.TryGetValue(key, out var value))
                return value;

            var computed = Interlocked.Increment(ref count);
            if (computed % most == 0)
                known.Clear();

            value = compute(key);
            known[key] = value;
            return value;
        }
    }

    public bool Knows(TKey key) => known.ContainsKey(key);
}
