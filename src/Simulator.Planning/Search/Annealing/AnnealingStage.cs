namespace Simulator.Planning.Search;

/// <summary>The temperature and the prices at one point of an annealing, in units of the cost.</summary>
/// <param name="Temperature">For a demand of the usual width.</param>
internal readonly record struct AnnealingStage(double Temperature)
{
    /// <summary>The power of its relative width by which a narrow demand's temperature is lowered.</summary>
    private const double NarrowExponent = 0.5;

    /// <summary>How closely the soft peaks follow the true ones.</summary>
    public double Sharpness { get; init; }

    /// <summary>
    /// How many times more sharply the soft peaks follow the mean loads of the latest sweeps. 0 is no memory.
    /// </summary>
    public double Memory { get; init; }

    /// <summary>For one channel above capacity at one crest.</summary>
    public double OverflowPrice { get; init; }

    /// <summary>For a demand that has left the place that it started in.</summary>
    public double MovePrice { get; init; }

    /// <summary>For one lightpath that is not carried, in a search that may reject.</summary>
    public double RejectionPrice { get; init; }

    /// <summary>
    /// The power of its relative width by which a wide demand's temperature is raised. Narrow demands settle round a
    /// wide one and wall it in, so at their temperature it would never find its best place.
    /// </summary>
    public double WideExponent { get; init; } = 1;

    public double TemperatureOf(double relativeWidth) =>
        Temperature * PortableMath.Between(1, relativeWidth, relativeWidth > 1 ? WideExponent : NarrowExponent);
}
