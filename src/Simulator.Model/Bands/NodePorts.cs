namespace Simulator.Model;

/// <summary>
/// The size of a node's switches. A switch has as many ports in as out, so each pair of counts takes its larger side.
/// </summary>
/// <param name="Band">Absent without bands.</param>
public sealed record NodePorts(string Node, int Wavelength, int? Band)
{
    /// <summary>The ports at each node of a network, computed from scratch.</summary>
    public static IReadOnlyList<NodePorts> OfAll(Network network, Solution solution, PlanningOptions options)
    {
        network = options.Apply(network);
        var nodes = network.Nodes.Select(node => node.Id);
        var clients = TerminalPeaks.Of(solution.Circuits.Select(circuit => circuit.Demand));
        if (!options.Grooms(network))
        {
            var channels = Array.ConvertAll(LinkLoad.OfAll(network, solution), load => load.Working + load.Spare);
            return [.. nodes.Select(node => Plain(node, clients.At(node), Line(network, node, channels)))];
        }

        var groups = BandGroup.Of(network, solution);
        var bands = BandGroup.PeaksOnLinks(network, groups);
        var ends = TerminalPeaks.Of(network, groups);
        var bandSize = network.BandSize!.Value;
        return [.. nodes.Select(BandedAt)];

        NodePorts BandedAt(string node) =>
            Banded(node, clients.At(node), Line(network, node, bands), ends.At(node), bandSize);
    }

    /// <summary>What the node's switches cost at the options' prices.</summary>
    public double Cost(PlanningOptions options) =>
        options.WavelengthPrice.Of(Wavelength) + (Band is { } ports ? options.BandPrice.Of(ports) : 0);

    internal static NodePorts Plain(string node, int clients, int line) => new(node, clients + line, Band: null);

    /// <param name="ends">
    /// The bands that the node adds or drops. Each takes a band port, and a band of wavelength ports.
    /// </param>
    internal static NodePorts Banded(string node, int clients, int line, int ends, int bandSize) =>
        new(node, clients + bandSize * ends, line + ends);

    /// <summary>The larger of what a node's links need on the way out and on the way in.</summary>
    private static int Line(Network network, string node, int[] needs)
    {
        var exits = network.Exits(network.IndexOf(node));
        return Math.Max(exits.Sum(link => needs[link.Index]), exits.Sum(link => needs[link.Reverse.Index]));
    }
}
