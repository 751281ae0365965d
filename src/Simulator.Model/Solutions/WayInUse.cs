namespace Simulator.Model;

/// <summary>A circuit's working way or backup, as the audits see it.</summary>
/// <param name="IsSharedBackup">Then it is in use only while a failure calls on it.</param>
internal readonly record struct WayInUse(Circuit Circuit, Way Way, bool IsSharedBackup)
{
    public Demand Demand => Circuit.Demand;

    /// <summary>The ways of some circuits, by set-up.</summary>
    public static IEnumerable<WayInUse> InOrderOfTime(IEnumerable<Circuit> circuits)
    {
        foreach (var circuit in circuits.OrderBy(circuit => circuit.Demand.Window.Start))
        {
            yield return new WayInUse(circuit, circuit.Working, IsSharedBackup: false);
            if (circuit.Backup is { } backup)
                yield return new WayInUse(circuit, backup, circuit.SharesSpare);
        }
    }

    /// <summary>Each pair whose ways can be in use at once.</summary>
    /// <param name="items">In order of their set-ups.</param>
    public static IEnumerable<(T Earlier, T Later)> TogetherAmong<T>(
        Network network,
        IEnumerable<T> items,
        Func<T, WayInUse> useOf)
    {
        var present = new List<T>();
        foreach (var item in items)
        {
            var use = useOf(item);
            present.RemoveAll(earlier => !useOf(earlier).Demand.Window.Overlaps(use.Demand.Window));
            foreach (var earlier in present)
            {
                if (!use.MayShareWith(useOf(earlier), network))
                    yield return (earlier, item);
            }

            present.Add(item);
        }
    }

    private bool MayShareWith(WayInUse other, Network network) =>
        IsSharedBackup
        && other.IsSharedBackup
        && !network.Failures.HitBoth(Circuit.Working.Route, other.Circuit.Working.Route);
}
