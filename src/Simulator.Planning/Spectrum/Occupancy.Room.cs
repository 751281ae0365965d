namespace Simulator.Planning.Spectrum;

// The one place that knows which channels are free, and which to take.
internal sealed partial class Occupancy
{
    /// <summary>The demand on these routes, with nothing moved, or null if there is no room.</summary>
    /// <param name="like">A circuit whose wavelengths are taken again where they are free. Otherwise the lowest free ones are.</param>
    public Circuit? Fit(Demand demand, RouteOption option, Circuit? like = null)
    {
        if (Fit(new Claim(demand, option.Working), like?.Working) is not { } working)
            return null;
        if (option.Backup is null)
            return new Circuit(demand, working);
        return Fit(Claim.Backup(Network, demand, option.Working, option.Backup), like?.Backup) is { } backup
            ? new Circuit(demand, working, backup)
            : null;
    }

    /// <summary>The demand on the first of these options that has room.</summary>
    public Circuit? FitFirst(Demand demand, IEnumerable<RouteOption> options, Circuit? like = null)
    {
        foreach (var option in options)
        {
            if (Fit(demand, option, like) is { } circuit)
                return circuit;
        }
        return null;
    }

    /// <summary>A backup for a working route, on the first of these routes that has room.</summary>
    public Way? FitBackup(Demand demand, Route working, IEnumerable<Route> backups, Way? like = null) =>
        backups.Select(backup => Fit(Claim.Backup(Network, demand, working, backup), like)).FirstOrDefault(way => way is not null);

    public Way? Fit(Claim claim, Way? like = null)
    {
        if (Bands is { } bands)
            return Groom(bands, claim, like);
        if (Options.Conversion == Conversion.Full)
            return HasCapacity(claim) ? new Way(claim.Route) : null;
        return Taken(claim).Free(claim.Demand.Lightpaths, like is null ? default : like.Wavelengths.AsSpan()) is { } free
            ? new Way(claim.Route, free)
            : null;
    }

    /// <summary>Whether a circuit that is not held yet could be, just as it is.</summary>
    public bool Admits(Circuit circuit) =>
        Admits(new Claim(circuit.Demand, circuit.Working.Route), circuit.Working)
        && (circuit.Backup is not { } backup || Admits(Claim.Backup(Network, circuit.Demand, circuit.Working.Route, backup.Route), backup));

    public bool Admits(Claim claim, Way way) =>
        Bands is { } bands ? way.Rides.IsEmpty || bands.Admits(claim, way)
        : way.Wavelengths.IsEmpty ? HasCapacity(claim)
        : !way.Wavelengths.Any(Taken(claim).Contains);

    /// <summary>The circuits whose shared backups may no longer fit, now that this one, which is held, has taken its own backup.</summary>
    public IEnumerable<Circuit> Displaced(Circuit switched)
    {
        var (suspects, window) = (new List<Circuit>(), switched.Demand.Window);
        var byWavelength = Options.Conversion == Conversion.None && !Network.HasCoarseSwitches;
        var bothWaysMatter = Options.Conversion == Conversion.Full && hasHadDuplex;
        if (Bands is { } bands)
            return bands.SharedBackupsBeside(switched);
        foreach (var link in switched.Working.Route.Fibres(switched.Demand.Duplex || bothWaysMatter))
        {
            if (Options.Conversion == Conversion.Full && !bothWaysMatter && this[link].LoadIn(window) <= Network.Capacity(link))
                continue;
            foreach (ref readonly var hold in this[link].Backups.Overlapping(window))
            {
                if (hold.CalledOnBy is not null
                    && (!byWavelength || hold.Wavelengths.AsSpan().ContainsAny(switched.Working.Wavelengths.AsSpan())))
                {
                    suspects.Add(hold.Circuit);
                }
            }
        }
        return suspects;
    }

    /// <summary>The circuits whose working route or backup crosses a span during a window. One may come more than once.</summary>
    public List<Circuit> Crossing(int spanNumber, Window window)
    {
        var (circuits, link) = (new List<Circuit>(), Link.Forward(spanNumber));
        foreach (var holds in (ReadOnlySpan<HoldList>)[this[link].Working, this[link].Backups,
            this[link.Reverse].Working, this[link.Reverse].Backups])
        {
            foreach (ref readonly var hold in holds.Overlapping(window))
                circuits.Add(hold.Circuit);
        }
        return circuits;
    }

    /// <summary>Whether every link can carry the claim's load, whatever its wavelengths.</summary>
    public bool HasCapacity(Claim claim)
    {
        foreach (var link in claim.Fibres)
        {
            if (!HasCapacity(claim, link))
                return false;
        }
        return true;
    }

    public bool HasCapacity(Claim claim, Link link)
    {
        var (book, room) = (this[link], Network.Capacity(link) - claim.Demand.Lightpaths);
        if (Network.Capacity(link) == int.MaxValue)
            return true;
        if (Bands is { } bands)
            return bands.HasRoom(link, bands.ShapeOf(claim));
        var fits = book.Load.Peak + book.SpareChannels <= room || book.LoadIn(claim.Window, claim.CalledOnBy) <= room;
        var mayPartDuplex = Options.Conversion == Conversion.Full && (hasHadDuplex || claim.Demand.Duplex) && claim.CalledOnBy is not [];
        return fits && (!mayPartDuplex || DuplexRoom.Remains(this, claim, link));
    }

    /// <summary>The wavelengths that every span of a route has.</summary>
    public int Capacity(Route route)
    {
        var capacity = int.MaxValue;
        foreach (var link in route.Links)
            capacity = Math.Min(capacity, Network.Capacity(link));
        return capacity;
    }

    /// <summary>The wavelengths that a claim cannot have from end to end.</summary>
    public WavelengthSet Taken(Claim claim)
    {
        var taken = new WavelengthSet(Capacity(claim.Route));
        FindObstacles(claim, ref taken);
        return taken;
    }

    /// <summary>
    /// Reports each hold that is in a claim's way, with the wavelengths that it rules out. One hold may be reported many times.
    /// </summary>
    public void FindObstacles<T>(Claim claim, ref T obstacles) where T : struct, IObstacles
    {
        foreach (var link in claim.Fibres)
        {
            FindObstacles(claim, link, this[link].Working, ref obstacles);
            FindObstacles(claim, link, this[link].Backups, ref obstacles);
        }
    }

    private void FindObstacles<T>(Claim claim, Link link, HoldList holds, ref T obstacles) where T : struct, IObstacles
    {
        var failureBits = Hold.BitsOf(claim.CalledOnBy);
        foreach (ref readonly var hold in holds.Overlapping(claim.Window))
        {
            if (!hold.Excludes(claim.CalledOnBy, failureBits))
                continue;
            var width = Network.HasCoarseSwitches ? Turns.WidthInConflict(Network, link, claim.Route, hold.Way.Route) : 1;
            if (width == 1 && hold.WavelengthBits != 0)
            {
                obstacles.Block(hold, hold.Lowest, hold.WavelengthBits);
                continue;
            }
            foreach (var wavelength in hold.Wavelengths)
                obstacles.BlockRange(hold, wavelength - wavelength % width, wavelength - wavelength % width + width);
        }
    }
}
