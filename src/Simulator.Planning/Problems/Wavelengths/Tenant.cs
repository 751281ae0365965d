using Simulator.Planning.Core;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>A demand in a <see cref="WavelengthTable"/>. While a search runs it may lack its routes, or some of its wavelengths.</summary>
internal sealed class Tenant
{
    public Tenant(int index, Demand demand, bool hasBackup, (int First, int Last) periods)
    {
        (Index, Demand, Periods) = (index, demand, periods);
        Working = new Lease(this);
        Backup = hasBackup ? new Lease(this) : null;
        Leases = Backup is null ? [Working] : [Working, Backup];
    }

    /// <summary>Its place among the problem's demands. A fixed circuit has none, and then this is negative.</summary>
    public int Index { get; }

    public Demand Demand { get; }

    public (int First, int Last) Periods { get; }

    public Lease Working { get; }

    public Lease? Backup { get; }

    public ImmutableArray<Lease> Leases { get; }

    public bool IsFixed => Index < 0;

    public bool IsServed => Working.IsWhole && Backup?.IsWhole != false;

    /// <summary>What it costs to take one wavelength from it. Only its spectrum changes this.</summary>
    public int Weight { get; set; } = ConflictSearch.FirstWeight;

    /// <summary>The routes that it is on, if any.</summary>
    public RouteOption? Option => Working.Route is null ? null : new RouteOption(Working.Route, Backup?.Route);

    /// <summary>What it holds now, even if that is less than it needs.</summary>
    public Circuit? Circuit => Working.Route is null ? null : new Circuit(Demand, Working.Way, Backup?.Way);
}

/// <summary>The wavelengths that a tenant holds on one route, working or backup. Only its <see cref="WavelengthTable"/> changes it.</summary>
internal sealed class Lease(Tenant tenant)
{
    public Tenant Tenant => tenant;

    public Route? Route { get; set; }

    /// <summary>As in <see cref="Hold"/>.</summary>
    public int[]? CalledOnBy { get; set; }

    public Claim Claim { get; set; }

    public List<int> Wavelengths { get; } = new(tenant.Demand.Lightpaths);

    public bool IsWhole => Wavelengths.Count == tenant.Demand.Lightpaths;

    public Way Way
    {
        get
        {
            var rising = Wavelengths.ToArray();
            Array.Sort(rising);
            return new Way(Route!, [.. rising]);
        }
    }

    /// <summary>The last scan that met it, so that a scan reports it once however many links it shares.</summary>
    public long MetIn { get; set; }

    /// <summary>
    /// How many neighbouring wavelengths each of its own denied to that scan's claim: more than one only at a coarse switch.
    /// </summary>
    public int Unit { get; set; }

    /// <summary>The wavelengths that one of its own denied to the last scan's claim.</summary>
    public (int First, int End) Denies(int wavelength) =>
        Unit == 1 ? (wavelength, wavelength + 1) : (wavelength - wavelength % Unit, wavelength - wavelength % Unit + Unit);
}
