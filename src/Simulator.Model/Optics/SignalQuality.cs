namespace Simulator.Model;

internal sealed class SignalQuality(Network network)
{
    public double Margin => network.LinkCount * 0;

    public double? Gsnr(Mode mode, ReadOnlySpan<Link> links, bool duplex) => null;
}
