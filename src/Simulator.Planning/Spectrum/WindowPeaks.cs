namespace Simulator.Planning.Spectrum;

/// <summary>A link's peaks within one window. Each is worked out when it is first asked for.</summary>
internal sealed class WindowPeaks(LinkOccupancy link, Window window)
{
    private const int Unknown = -1;

    // Racing threads store the same value.
    private int spare = Unknown;
    private int busiest = Unknown;
    private int ceiling = Unknown;

    public Window Window => window;

    public int Working { get; } = link.WorkingLoad.PeakIn(window);

    /// <inheritdoc cref="LinkOccupancy.SparePeak"/>
    public int Spare
    {
        get
        {
            if (spare == Unknown)
                spare = link.SpareIn(window);
            return spare;
        }
    }

    /// <inheritdoc cref="LinkOccupancy.Peak"/>
    public int Busiest
    {
        get
        {
            if (busiest == Unknown)
                busiest = link.LoadIn(window);
            return busiest;
        }
    }

    /// <inheritdoc cref="LinkOccupancy.Ceiling"/>
    public int Ceiling
    {
        get
        {
            if (ceiling == Unknown)
                ceiling = link.During(window).Select(hold => hold.Ceiling).DefaultIfEmpty().Max();
            return ceiling;
        }
    }
}
