namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Demands as <see cref="PriceBound"/> sees them: loads on cells, which go wherever they are cheapest.
/// </summary>
internal interface IPricedLoads
{
    /// <inheritdoc cref="LoadModel.PeakStarts"/>
    int[] PeakStarts { get; }

    int Cells { get; }

    /// <summary>Roughly what one <see cref="FillCheapest"/> takes, in runs read.</summary>
    long Work { get; }

    /// <summary>Computes every cell's load, with each demand on its cheapest way.</summary>
    /// <param name="pricesBefore">For each cell, the sum of the prices before it.</param>
    void FillCheapest(int[] loads, double[] pricesBefore);
}
