using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// The routes and wavelengths that one demand has in a <see cref="WavelengthTable"/>, which alone changes them. While a
/// search runs it may lack its routes, or some of its wavelengths.
/// </summary>
internal sealed class Assignment
{
    /// <summary>
    /// The <see cref="Index"/> of a circuit that cannot move, which is none of the problem's demands.
    /// </summary>
    public const int FixedIndex = -1;

    /// <summary>The weight that a demand starts with. The prices of routes are set in proportion to it.</summary>
    public const int FirstWeight = 64;

    public Assignment(int index, Demand demand, bool hasBackup, TimeBuckets buckets)
    {
        Index = index;
        Demand = demand;
        Window = demand.Window;
        Buckets = buckets.TouchedBy(Window);
        Working = new AssignedWay(this);
        Backup = hasBackup ? new AssignedWay(this) : null;
        Ways = Backup is null ? [Working] : [Working, Backup];
    }

    /// <summary>Its place among the problem's demands.</summary>
    public int Index { get; }

    public Demand Demand { get; }

    /// <summary>When its channels are held.</summary>
    public Window Window { get; }

    public IndexRange Buckets { get; }

    public AssignedWay Working { get; }

    public AssignedWay? Backup { get; }

    /// <summary>Those two, and any further segments that they have had. Some of those may not be routed.</summary>
    public ImmutableArray<AssignedWay> Ways { get; private set; }

    /// <summary>What it costs another demand to take one wavelength from it.</summary>
    public int Weight { get; set; } = FirstWeight;

    /// <summary>What its weight fades towards.</summary>
    public int LeastWeight { get; set; } = FirstWeight;

    public bool IsFixed => Index == FixedIndex;

    /// <summary>Whether it has its routes, and all its wavelengths on them.</summary>
    public bool IsComplete => Working.IsComplete && (Backup is null || Backup.IsComplete);

    /// <summary>The routes that it is on, if any.</summary>
    public RouteOption? Option { get; set; }

    /// <summary>What it holds now, even if that is less than it needs.</summary>
    public Circuit? Circuit => Working.IsRouted ? new Circuit(Demand, Working.ToWay(), Backup?.ToWay()) : null;

    /// <summary>A way for one segment more than it has had so far.</summary>
    public AssignedWay AddWay()
    {
        var way = new AssignedWay(this);
        Ways = Ways.Add(way);
        return way;
    }
}
