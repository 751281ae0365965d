namespace Simulator.Planning.Spectrum;

// Room for whole demands, with nothing moved. The model answers for each of their claims.
internal sealed partial class Occupancy
{
    /// <inheritdoc cref="SpectrumModel.Fit"/>
    public Way? Fit(in Claim claim, Way? like = null) => Model.Fit(this, claim, like);

    /// <summary>The demand on these routes, or null if there is no room.</summary>
    /// <param name="like">A circuit whose channels are taken again where they are free.</param>
    public Circuit? Fit(Demand demand, RouteOption option, Circuit? like = null)
    {
        if (Fit(option.WorkingClaim(demand), like?.Working) is not { } working)
            return null;
        if (option.Backup is null)
            return new Circuit(demand, working);

        var backup = Fit(option.BackupClaim(Network, demand), like?.Backup);
        return backup is null ? null : new Circuit(demand, working, backup);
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

    /// <summary>First fit: each demand in turn takes the first of its options that has room, or is rejected.</summary>
    public Solution FitEach(IEnumerable<Demand> demands, Func<Demand, IEnumerable<RouteOption>> optionsOf)
    {
        var occupancy = this;
        var circuits = new List<Circuit>();
        var rejections = new List<Rejection>();
        foreach (var demand in demands)
        {
            if (occupancy.FitFirst(demand, optionsOf(demand)) is { } circuit)
            {
                occupancy = occupancy.Add(circuit);
                circuits.Add(circuit);
            }
            else
            {
                rejections.Add(Problem.NoCapacity(demand));
            }
        }
        return new Solution(circuits, rejections);
    }

    /// <inheritdoc cref="SpectrumModel.Admits"/>
    public bool Admits(in Claim claim, Way way) => Model.Admits(this, claim, way);

    /// <summary>Whether a circuit that is not held yet could be, just as it is.</summary>
    public bool Admits(Circuit circuit) =>
        Admits(Claim.Working(circuit), circuit.Working)
        && (circuit.Backup is null || Admits(Claim.Backup(Network, circuit), circuit.Backup));

    /// <inheritdoc cref="SpectrumModel.HasCapacity(Occupancy, in Claim, Link)"/>
    public bool HasCapacity(in Claim claim, Link link) => Model.HasCapacity(this, claim, link);

    /// <summary>The wavelengths that a claim cannot have from end to end.</summary>
    public WavelengthSet Taken(in Claim claim)
    {
        var taken = WavelengthSet.ClosedOn(Network, claim.Route);
        foreach (var wavelength in claim.Failed)
            taken.AddRange(wavelength, wavelength + 1);

        foreach (var link in claim.Fibres)
        {
            AddTaken(claim, link, this[link].Working, ref taken);
            AddTaken(claim, link, this[link].Backups, ref taken);
        }
        return taken;
    }

    /// <summary>
    /// Reports each hold in a claim's way, with the wavelengths that it rules out. One may come again.
    /// </summary>
    public void FindObstacles<T>(in Claim claim, ref T obstacles)
        where T : struct, IObstacles
    {
        foreach (var link in claim.Fibres)
        {
            FindObstacles(claim, link, this[link].Working, ref obstacles);
            FindObstacles(claim, link, this[link].Backups, ref obstacles);
        }
    }

    /// <summary>In a crowd, a chunk whose holds all overlap the claim is taken whole.</summary>
    private void AddTaken(in Claim claim, Link link, HoldList holds, ref WavelengthSet taken)
    {
        if (Network.HasCoarseSwitches || !holds.IsCrowdedIn(claim.Window))
        {
            FindObstacles(claim, link, holds, ref taken);
            return;
        }

        foreach (ref readonly var chunk in holds.Chunks)
        {
            if (!chunk.MayOverlap(claim.Window))
                continue;
            var totals = chunk.Totals;
            if (totals.AllOverlap(claim.Window))
                totals.AddWavelengthsTo(ref taken, claim.Scenarios);
            else
                FindObstacles(claim, link, HoldList.Of(chunk), ref taken);
        }
    }

    private void FindObstacles<T>(in Claim claim, Link link, HoldList holds, ref T obstacles)
        where T : struct, IObstacles
    {
        var bits = claim.Scenarios.Bits;
        foreach (ref readonly var hold in holds.Overlapping(claim.Window))
        {
            if (!hold.IsInUse(claim.Scenarios, bits))
                continue;

            var unit = Network.HasCoarseSwitches
                ? Turns.GranularityInConflict(Network, link, claim.Route, hold.Route)
                : 1;
            if (unit == 1 && hold.WavelengthBits != 0)
            {
                obstacles.Block(hold, hold.Lowest, hold.WavelengthBits);
                continue;
            }

            if (!claim.Segments.IsEmpty)
            {
                foreach (var (first, end) in new Runs(hold.Wavelengths))
                    obstacles.BlockRange(hold, first, end);
                continue;
            }

            foreach (var wavelength in hold.Wavelengths)
            {
                var first = wavelength - wavelength % unit;
                obstacles.BlockRange(hold, first, first + unit);
            }
        }
    }
}
