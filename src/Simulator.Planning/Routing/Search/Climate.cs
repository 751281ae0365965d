namespace Simulator.Planning;

/// <summary>The conditions at one point of an annealing. Prices are in units of the cost.</summary>
/// <param name="OverflowPrice">For one lightpath above capacity at one crest.</param>
/// <param name="MovePrice">For an item that is not on its home option.</param>
/// <param name="RejectionPrice">For one lightpath that is not carried, in a model that may reject.</param>
internal readonly record struct Climate(
    double Sharpness, double Temperature, double OverflowPrice, double MovePrice = 0, double RejectionPrice = 0);
