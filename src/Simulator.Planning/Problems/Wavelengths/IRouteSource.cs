namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>Where a <see cref="ConflictSearch"/> gets the routes that it tries.</summary>
internal interface IRouteSource
{
    /// <summary>Its weights, if it keeps any and they <see cref="ChannelWeights.AreCommon"/>.</summary>
    ChannelWeights? CommonWeights => null;

    /// <summary>Fills an empty list with the options to try for a demand that has no routes.</summary>
    /// <param name="ceiling">Wavelengths from this one on cannot be had.</param>
    void Propose(Assignment assignment, int ceiling, List<RouteOption> options, ref Dice dice);

    /// <summary>
    /// What one wavelength of these routes costs even if free, in the unit of <see cref="Assignment.Weight"/>.
    /// </summary>
    long PriceOf(Assignment assignment, RouteOption option);
}
