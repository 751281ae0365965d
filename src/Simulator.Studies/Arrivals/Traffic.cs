namespace Simulator.Studies;

/// <summary>Poisson arrivals with exponential holding times, each between a uniform pair of nodes.</summary>
/// <param name="Erlangs">The load offered to the whole network.</param>
internal sealed record Traffic(double Erlangs)
{
    /// <summary>After this many mean holding times, all but e^-10 of the load has built up.</summary>
    private const int HoldingTimesToSettle = 10;

    /// <summary>Those counted in a replication, after the warm-up. Null leaves it to the simulation.</summary>
    public int? Requests { get; init; }

    /// <summary>The requests that are not counted. Null is as many as the network needs to fill.</summary>
    public int? WarmUp { get; init; }

    public bool Duplex { get; init; }

    /// <summary>
    /// With modes, each request draws a whole rate from this range. With null it asks for one lightpath.
    /// </summary>
    public (int Least, int Most)? Gbps { get; init; }

    /// <summary>
    /// A holding time of this many means or more is drawn again. <see cref="Erlangs"/> is the load before that.
    /// </summary>
    public double HoldingCap { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The mean. It matters only beside <see cref="Lead"/>, the freeze and the engine's quarter hours.
    /// </summary>
    public TimeSpan Holding { get; init; } = TimeSpan.FromHours(1);

    /// <summary>How long before its set-up a request is made, if it books ahead.</summary>
    public TimeSpan Lead { get; init; }

    /// <summary>The share of the requests that book ahead. The others start at once.</summary>
    public double Ahead { get; init; } = 1;

    /// <summary>Whether every request has the same notice, so that they arrive in the order of set-up.</summary>
    internal bool IsInOrder => Lead == TimeSpan.Zero || Ahead == 1;

    internal long Uncounted => WarmUp ?? (long)Math.Ceiling(Erlangs * (HoldingTimesToSettle + Lead / Holding));
}
