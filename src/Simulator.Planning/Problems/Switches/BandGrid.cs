namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// A fibre's wavelengths, in whole bands. A switch's <b>granularity</b> is the number of them that it passes as one
/// unit: all, a band's, or one.
/// </summary>
internal readonly record struct BandGrid(int Wavelengths, int BandSize)
{
    /// <summary>The granularity of a wavelength switch.</summary>
    public const int Finest = 1;

    /// <summary>The granularity of a fibre switch.</summary>
    public int Coarsest => Wavelengths;

    public int Bands => Wavelengths / BandSize;

    /// <summary>For a network that <see cref="SwitchRules"/> has passed.</summary>
    public static BandGrid Of(Network network) => new(network.Wavelengths!.Value, network.BandSize!.Value);

    public int BandOf(int wavelength) => wavelength / BandSize;

    /// <summary>The fewest bands that hold so many wavelengths.</summary>
    public int BandsFor(int wavelengths) => (wavelengths + BandSize - 1) / BandSize;

    /// <summary>The ports of one span's end.</summary>
    public long Ports(int granularity) => Wavelengths / granularity;

    /// <summary>The next kind up. A band of one wavelength, or of all, is no kind of its own.</summary>
    public int Finer(int granularity) => granularity > BandSize ? BandSize : Finest;

    public int Coarser(int granularity) => granularity < BandSize ? BandSize : Coarsest;

    public SwitchKind KindOf(int granularity)
    {
        if (granularity == Coarsest)
            return SwitchKind.Fiber;
        return granularity == Finest ? SwitchKind.Wavelength : SwitchKind.Waveband;
    }

    public int GranularityOf(SwitchKind kind) => kind switch
    {
        SwitchKind.Fiber => Coarsest,
        SwitchKind.Waveband => BandSize,
        _ => Finest,
    };
}
