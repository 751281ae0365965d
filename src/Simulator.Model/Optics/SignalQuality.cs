using System.Collections.Concurrent;

namespace Simulator.Model;

/// <summary>
/// The GSNR of a network's routes, by the Gaussian-noise model at full load. It is safe to share between threads.
/// </summary>
internal sealed class SignalQuality(Network network)
{
    /// <summary>
    /// Reach is decided by the figure that people see. The last bits of a logarithm, which differ between machines, are
    /// lost far below it.
    /// </summary>
    private const int Decimals = 2;

    private readonly bool isKnown = network.Optics.KnowsNoise;
    private readonly ConcurrentDictionary<Mode, ModeNoise> noises = [];

    /// <summary>What a mode needs beyond its OSNR, in dB.</summary>
    public double Margin => network.Optics.EquipmentInUse.Margin;

    /// <summary>
    /// In dB over 0.1 nm, before the margin: for a duplex circuit, that of the worse direction. Null if unknown.
    /// </summary>
    public double? Gsnr(Mode mode, ReadOnlySpan<Link> links, bool duplex)
    {
        if (!isKnown)
            return null;

        var noise = noises.GetOrAdd(mode, static (mode, network) => new ModeNoise(network, mode), network);
        var there = 0.0;
        var back = 0.0;
        foreach (var link in links)
        {
            there += noise.Of(link);
            back += duplex ? noise.Of(link.Reverse) : 0;
        }

        return Math.Round(noise.GsnrAfter(Math.Max(there, back)), Decimals);
    }
}
