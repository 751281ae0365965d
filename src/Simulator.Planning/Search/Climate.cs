using Simulator.Planning.Core;

namespace Simulator.Planning.Search;

/// <summary>The conditions at one point of an annealing. Prices are in units of the cost.</summary>
/// <param name="Temperature">For an item of the usual size.</param>
/// <param name="OverflowPrice">For one lightpath above capacity at one crest.</param>
internal readonly record struct Climate(double Sharpness, double Temperature, double OverflowPrice)
{
    /// <summary>For an item that is not on its home option.</summary>
    public double MovePrice { get; init; }

    /// <summary>For one lightpath that is not carried, in a model that may reject.</summary>
    public double RejectionPrice { get; init; }

    /// <summary>The power of its relative size by which a larger item's temperature is raised.</summary>
    public double Restlessness { get; init; } = 1;

    /// <summary>Small items settle round a large one and wall it in, so at their temperature it would never find its best place.</summary>
    public double TemperatureOf(double relativeSize) =>
        Temperature * PortableMath.Between(1, relativeSize, relativeSize > 1 ? Restlessness : 0.5);

    /// <summary>The climate this share of the way to another. Large items calm down only in the last eighth.</summary>
    public Climate Towards(Climate last, double share) => this with
    {
        Sharpness = PortableMath.Between(Sharpness, last.Sharpness, share),
        Temperature = PortableMath.Between(Temperature, last.Temperature, share),
        OverflowPrice = PortableMath.Between(OverflowPrice, last.OverflowPrice, share),
        MovePrice = MovePrice + (last.MovePrice - MovePrice) * share,
        Restlessness = Restlessness + (last.Restlessness - Restlessness) * Math.Max(0, 8 * share - 7),
    };
}
