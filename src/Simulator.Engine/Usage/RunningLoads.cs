namespace Simulator.Engine;

/// <summary>
/// Loads that change as time goes on. It tells of each one above zero once it has held for some time,
/// so the order of the changes within an instant does not matter.
/// </summary>
internal sealed class RunningLoads<TKey>(Action<TKey, Window, int> held) where TKey : notnull
{
    private readonly Dictionary<TKey, (int Load, Instant Since)> loads = [];

    public void Change(TKey key, Instant time, int change)
    {
        if (loads.Remove(key, out var before) && before.Since < time)
            held(key, new Window(before.Since, time), before.Load);

        var load = before.Load + change;
        if (load > 0)
            loads.Add(key, (load, time));
    }
}
