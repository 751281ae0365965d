using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>Lower is better, and fitting comes first.</summary>
internal readonly record struct PortScore(long Overflow, double Cost)
{
    public bool Beats(PortScore other) => Overflow != other.Overflow ? Overflow < other.Overflow : Cost < other.Cost;
}

/// <summary>
/// What the switches cost under some loads. The soft cost takes each peak's soft maximum, and a smooth version of the larger of a
/// node's two sides, so that every move changes it. Its slopes say what a band is worth on each gauge.
/// </summary>
internal sealed class SwitchPrices(GroomingModel model, BandLoads loads)
{
    private readonly Network network = model.Network;
    private readonly PlanningOptions options = model.Problem.Options;
    private readonly int links = model.Network.LinkCount;
    private readonly double[] softPeaks = new double[model.Network.LinkCount + model.Network.Nodes.Length];
    private readonly Slopes[] nodes = new Slopes[model.Network.Nodes.Length];
    private readonly ChangeList stale = new(model.Network.Nodes.Length);
    private double softCost;

    /// <summary>The true cost. <see cref="NodePorts"/> is its plain twin.</summary>
    public PortScore Score()
    {
        var cost = 0.0;
        for (var node = 0; node < nodes.Length; node++)
        {
            var (leaving, arriving, ends) = (0, 0, loads.Peak(links + node));
            foreach (var link in network.Exits(node))
                (leaving, arriving) = (leaving + loads.Peak(link.Index), arriving + loads.Peak(link.Reverse.Index));
            cost += model.HasBands
                ? options.WavelengthPrice.Of(model.Clients[node] + model.BandSize * ends)
                    + options.BandPrice.Of(Math.Max(leaving, arriving) + ends)
                : options.WavelengthPrice.Of(model.Clients[node] + Math.Max(leaving, arriving));
        }
        return new PortScore(loads.Overflow, cost);
    }

    /// <summary>The soft cost, without the switches' fixed parts. It also brings the slopes up to date.</summary>
    public double SoftCost()
    {
        while (loads.Changed.TryTake(out var gauge))
        {
            softPeaks[gauge] = loads.SoftPeak(gauge);
            stale.Add(gauge < links ? network.Head(new Link(gauge)) : gauge - links);
            if (gauge < links)
                stale.Add(network.Tail(new Link(gauge)));
        }
        while (stale.TryTake(out var node))
        {
            softCost -= nodes[node].Cost;
            nodes[node] = Measure(node);
            softCost += nodes[node].Cost;
        }
        return softCost;
    }

    /// <summary>What one band more on a track's peak would cost, as of the last <see cref="SoftCost"/>.</summary>
    public double Slope(int track) => track < links
        ? nodes[network.Tail(new Link(track))].Leaving + nodes[network.Head(new Link(track))].Arriving
        : nodes[(track - links) / 2].Ends;

    /// <summary>The portable twin of <see cref="SwitchCost.Of"/>, with its slope.</summary>
    private static (double Cost, double Slope) Price(SwitchCost cost, double ports)
    {
        var each = cost.Exponent == 1 ? cost.PerPort : cost.PerPort * PortableMath.Between(1, Math.Max(ports, 0.5), cost.Exponent - 1);
        return (each * ports, each * cost.Exponent);
    }

    private Slopes Measure(int node)
    {
        var (leaving, arriving) = (0.0, 0.0);
        foreach (var link in network.Exits(node))
            (leaving, arriving) = (leaving + softPeaks[link.Index], arriving + softPeaks[link.Reverse.Index]);
        var spread = Math.Sqrt((leaving - arriving) * (leaving - arriving) + 4 / (loads.Sharpness * loads.Sharpness));
        var (line, outward, ends) = ((leaving + arriving + spread) / 2, (1 + (leaving - arriving) / spread) / 2, softPeaks[links + node]);

        var wavelength = Price(options.WavelengthPrice, model.Clients[node] + (model.HasBands ? model.BandSize * ends : line));
        if (!model.HasBands)
            return new Slopes(wavelength.Cost, wavelength.Slope * outward, wavelength.Slope * (1 - outward), 0);
        var band = Price(options.BandPrice, line + ends);
        return new Slopes(
            wavelength.Cost + band.Cost, band.Slope * outward, band.Slope * (1 - outward), band.Slope + model.BandSize * wavelength.Slope);
    }

    private readonly record struct Slopes(double Cost, double Leaving, double Arriving, double Ends);
}
