namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// What the switches cost under some loads. The soft cost takes each peak's soft maximum, and a smooth version of the
/// larger of a node's two sides, so that every move changes it. Its slopes say what a band is worth in each row.
/// </summary>
internal sealed class PortPrices(GroomingModel model, BandLoads loads)
{
    /// <summary>
    /// A smaller switch is priced by the port as one of this size, since a falling price has no slope at 0.
    /// </summary>
    private const double LeastPorts = 0.5;

    private readonly Network network = model.Network;
    private readonly PlanningOptions options = model.Problem.Options;
    private readonly BandRows rows = model.Rows;
    private readonly double[] softPeaks = new double[model.Rows.Peaks];
    private readonly SoftNodeCost[] nodes = new SoftNodeCost[model.Rows.Nodes];
    private readonly DirtySet staleNodes = new(model.Rows.Nodes);

    /// <summary>As of the last <see cref="Update"/>, and without the switches' fixed parts.</summary>
    public double SoftCost { get; private set; }

    /// <summary>By the true peaks. <see cref="NodePorts.OfAll"/> is its plain twin.</summary>
    public Score TrueScore()
    {
        var cost = 0.0;
        for (var node = 0; node < nodes.Length; node++)
            cost += TrueCostAt(node);
        return new Score(loads.Overflow, Blocked: 0, cost);
    }

    /// <summary>Brings the soft cost and its slopes up to date with the loads.</summary>
    public void Update()
    {
        while (!loads.Changed.IsEmpty)
        {
            var peak = loads.Changed.Take();
            softPeaks[peak] = loads.SoftMaximum(peak);
            if (rows.IsOfLink(peak))
            {
                staleNodes.Add(network.Head(new Link(peak)));
                staleNodes.Add(network.Tail(new Link(peak)));
            }
            else
            {
                staleNodes.Add(rows.NodeOf(peak));
            }
        }

        while (!staleNodes.IsEmpty)
        {
            var node = staleNodes.Take();
            SoftCost -= nodes[node].Cost;
            nodes[node] = SoftCostAt(node);
            SoftCost += nodes[node].Cost;
        }
    }

    /// <summary>What one band more on a row's peak would cost, as of the last <see cref="Update"/>.</summary>
    public double SlopeOf(int row)
    {
        var peak = rows.PeakOf(row);
        if (!rows.IsOfLink(peak))
            return nodes[rows.NodeOf(peak)].PerEnd;
        var link = new Link(peak);
        return nodes[network.Tail(link)].PerLeaving + nodes[network.Head(link)].PerArriving;
    }

    /// <summary>The portable twin of <see cref="SwitchCost.Of"/>, with its slope.</summary>
    private static (double Cost, double Slope) Price(SwitchCost price, double ports)
    {
        var perPort = price.PerPort;
        if (price.Exponent != 1)
            perPort *= PortableMath.Between(1, Math.Max(ports, LeastPorts), price.Exponent - 1);
        return (perPort * ports, perPort * price.Exponent);
    }

    private double TrueCostAt(int node)
    {
        var leaving = 0;
        var arriving = 0;
        foreach (var link in network.Exits(node))
        {
            leaving += loads.HighestLoad(link.Index);
            arriving += loads.HighestLoad(link.Reverse.Index);
        }

        var line = Math.Max(leaving, arriving);
        if (!model.HasBands)
            return options.WavelengthPrice.Of(model.Clients[node] + line);
        var ends = loads.HighestLoad(rows.PeakAt(node));
        var wavelengthPorts = model.Clients[node] + model.BandSize * ends;
        return options.WavelengthPrice.Of(wavelengthPorts) + options.BandPrice.Of(line + ends);
    }

    private SoftNodeCost SoftCostAt(int node)
    {
        var (line, outward) = SoftLineAt(node);
        if (!model.HasBands)
        {
            var (cost, slope) = Price(options.WavelengthPrice, model.Clients[node] + line);
            return new SoftNodeCost(cost, slope * outward, slope * (1 - outward), PerEnd: 0);
        }

        var ends = softPeaks[rows.PeakAt(node)];
        var wavelength = Price(options.WavelengthPrice, model.Clients[node] + model.BandSize * ends);
        var band = Price(options.BandPrice, line + ends);
        return new SoftNodeCost(
            wavelength.Cost + band.Cost,
            PerLeaving: band.Slope * outward,
            PerArriving: band.Slope * (1 - outward),
            PerEnd: band.Slope + model.BandSize * wavelength.Slope);
    }

    /// <summary>
    /// The smooth larger of what leaves a node and what arrives: (a + b + √((a − b)² + (2 ÷ sharpness)²)) ÷ 2. With it
    /// comes its slope by what leaves.
    /// </summary>
    private (double Line, double Outward) SoftLineAt(int node)
    {
        var leaving = 0.0;
        var arriving = 0.0;
        foreach (var link in network.Exits(node))
        {
            leaving += softPeaks[link.Index];
            arriving += softPeaks[link.Reverse.Index];
        }

        var difference = leaving - arriving;
        var spread = Math.Sqrt(difference * difference + 4 / (loads.Sharpness * loads.Sharpness));
        return ((leaving + arriving + spread) / 2, (1 + difference / spread) / 2);
    }

    /// <summary>
    /// A node's soft cost, and its slope by a band that leaves, that arrives, and that is added or dropped.
    /// </summary>
    private readonly record struct SoftNodeCost(double Cost, double PerLeaving, double PerArriving, double PerEnd);
}
