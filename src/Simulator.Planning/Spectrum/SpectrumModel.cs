namespace Simulator.Planning.Spectrum;

/// <summary>
/// One kind of spectrum: which of an occupancy's channels are free for a claim, which to take, and when room may next
/// open. A model never changes. One that keeps records of its own follows the occupancy from edit to edit.
/// </summary>
internal abstract class SpectrumModel
{
    /// <summary>Whether a way names its wavelengths when it is booked, and keeps them from end to end.</summary>
    public virtual bool IsContinuous => false;

    /// <summary>The claim on channels that are free, or null if there is no room.</summary>
    /// <param name="like">A way whose channels are taken again where they are free.</param>
    public abstract Way? Fit(Occupancy occupancy, in Claim claim, Way? like);

    /// <summary>Whether a claim could have just the channels that a way names.</summary>
    public virtual bool Admits(Occupancy occupancy, in Claim claim, Way way) =>
        way.Wavelengths.IsEmpty ? HasCapacity(occupancy, claim) : !way.Wavelengths.Any(occupancy.Taken(claim).Contains);

    /// <summary>
    /// Whether a circuit that is not held could be, and be lit from its start on these wavelengths, hop by hop.
    /// </summary>
    public virtual bool AdmitsLit(
        Occupancy occupancy,
        Circuit circuit,
        ImmutableArray<ImmutableArray<int>> wavelengths) =>
        Admits(occupancy, Claim.Working(circuit), circuit.Working);

    /// <summary>Whether a link can carry a claim's load, whatever its wavelengths.</summary>
    public virtual bool HasCapacity(Occupancy occupancy, in Claim claim, Link link)
    {
        var capacity = occupancy.Network.Usable(link);
        if (capacity == int.MaxValue)
            return true;

        // The peaks of all time are at hand, and often settle it.
        var held = occupancy[link];
        var room = capacity - claim.WidthOn(link);
        return held.WorkingLoad.Peak + held.SparePeak <= room || held.LoadUnder(claim) <= room;
    }

    /// <summary>Whether the channels that a held way names are still there, after the network has changed.</summary>
    public virtual bool StillHas(Network network, Demand demand, Way way)
    {
        var named = way.Wavelengths.IsEmpty ? demand.Wavelengths : way.Wavelengths;
        foreach (var link in way.Route.Links)
        {
            foreach (var wavelength in named)
            {
                if (!network.Offers(link, wavelength))
                    return false;
            }
        }
        return true;
    }

    /// <summary>
    /// The next start at which a claim that has no room might have some: a later window loses an obstacle only when it
    /// starts at that obstacle's end. <see cref="Instant.MaxValue"/> if nothing is in the way.
    /// </summary>
    /// <param name="fibres">Those of the demand's claims that are in question.</param>
    public virtual Instant NextOpening(Occupancy occupancy, IEnumerable<Link> fibres, Demand demand)
    {
        var window = demand.Window;
        var first = Instant.MaxValue;
        foreach (var link in fibres)
        {
            foreach (ref readonly var hold in occupancy[link].Working.Overlapping(window))
                first = Instant.Min(first, hold.Window.End);
            foreach (ref readonly var hold in occupancy[link].Backups.Overlapping(window))
                first = Instant.Min(first, hold.Window.End);
        }
        return first;
    }

    /// <summary>
    /// The circuits whose shared backups may no longer fit, now that a held one has taken its own backup.
    /// </summary>
    public abstract IEnumerable<Circuit> DisplacedBy(Occupancy occupancy, Circuit switched);

    /// <summary>The wavelengths that a held circuit lights on each hop. Null if too few are free just now.</summary>
    /// <param name="preferred">For each hop, those to take if it has the choice and they are free.</param>
    public abstract ImmutableArray<ImmutableArray<int>>? WavelengthsToLight(
        Occupancy occupancy,
        Circuit circuit,
        Instant now,
        ImmutableArray<ImmutableArray<int>>? preferred);

    public virtual SpectrumModel Add(Circuit circuit) => this;

    public virtual SpectrumModel Remove(Circuit circuit) => this;

    public virtual SpectrumModel With(Network network) => this;

    /// <summary>The same model at a later time.</summary>
    public virtual SpectrumModel At(Instant now) => this;

    protected static IEnumerable<Hold> SharedBackupsOn(Occupancy occupancy, Link link, Window window)
    {
        var shared = new List<Hold>();
        foreach (ref readonly var hold in occupancy[link].Backups.Overlapping(window))
        {
            if (hold.IsSharedBackup)
                shared.Add(hold);
        }
        return shared;
    }

    protected bool HasCapacity(Occupancy occupancy, in Claim claim)
    {
        foreach (var link in claim.Fibres)
        {
            if (!HasCapacity(occupancy, claim, link))
                return false;
        }
        return true;
    }
}
