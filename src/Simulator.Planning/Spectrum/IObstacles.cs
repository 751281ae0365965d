namespace Simulator.Planning.Spectrum;

/// <summary>Is told of the holds in the way of a claim.</summary>
internal interface IObstacles
{
    /// <summary>
    /// A hold keeps the claim off the wavelengths whose bits are set, from <paramref name="lowest"/> on.
    /// </summary>
    void Block(in Hold hold, int lowest, ulong bits);

    /// <summary>A hold keeps the claim off the wavelengths from one up to, and not with, another.</summary>
    void BlockRange(in Hold hold, int first, int end);
}
