namespace Simulator.Planning.Problems.Switches;

/// <summary>Lightpaths of one demand on one route: all of them, unless demands may be split.</summary>
/// <param name="Wavelengths">In rising order.</param>
internal sealed record SwitchCircuit(SwitchDemand Demand, int[] Links, int[] Wavelengths)
{
    public int Width => Wavelengths.Length;

    /// <summary>
    /// Whether a switch of some granularity has one of its wavelengths in the same unit as one of these.
    /// </summary>
    public bool SharesUnit(int[] wavelengths, int granularity)
    {
        foreach (var wavelength in wavelengths)
        {
            var unitStart = wavelength - wavelength % granularity;
            if (HasAny(unitStart, granularity))
                return true;
        }
        return false;
    }

    /// <summary>Whether it has one of some neighbouring wavelengths.</summary>
    public bool HasAny(int first, int count)
    {
        foreach (var wavelength in Wavelengths)
        {
            if (wavelength >= first)
                return wavelength - first < count;
        }
        return false;
    }

    /// <summary>A circuit for each of its lightpaths.</summary>
    public IEnumerable<SwitchCircuit> Split() =>
        Wavelengths.Select(wavelength => this with { Wavelengths = [wavelength] });
}
