namespace Simulator.Model;

/// <summary>The noise that each link adds to one mode, worked out when first asked for.</summary>
internal sealed class ModeNoise
{
    private const double UsualTxOsnr = 40;

    /// <summary>No signal is left long before this, and its exponential is still a number.</summary>
    private const double MostNoise = 20;

    private readonly Network network;
    private readonly FullLoad load;

    /// <summary>Of the transmitter, and of adding and dropping the carrier, as a share of the signal.</summary>
    private readonly double noiseOfEnds;

    /// <summary>By link, NaN until it is known. Racing threads write equal values.</summary>
    private readonly double[] known;

    public ModeNoise(Network network, Mode mode)
    {
        this.network = network;
        load = FullLoad.Of(network.Optics, mode);
        var addDropOsnr = network.Optics.EquipmentInUse.AddDropOsnr;
        noiseOfEnds = Decibels.ToRatio(-(mode.TxOsnr ?? UsualTxOsnr)) + Decibels.ToRatio(-addDropOsnr);
        known = new double[network.LinkCount];
        Array.Fill(known, double.NaN);
    }

    /// <summary>As a share of the signal, in the carrier's own bandwidth. It adds up along a segment.</summary>
    public double Of(Link link)
    {
        var noise = Volatile.Read(ref known[link.Index]);
        if (double.IsNaN(noise))
        {
            noise = double.MinNumber(LineBudget.Of(network, link, load).Noise, MostNoise);
            Volatile.Write(ref known[link.Index], noise);
        }

        return noise;
    }

    /// <summary>Of a segment whose links add so much noise, in dB over 0.1 nm.</summary>
    public double GsnrAfter(double noise)
    {
        // Amplifiers hold the total power, so noise also takes the signal's place: hence the exponential.
        var ofLine = FullLoad.ReferenceGhz / load.Gbaud * (Math.Exp(Math.Min(noise, MostNoise)) - 1);
        return -Decibels.Of(ofLine + noiseOfEnds);
    }
}
