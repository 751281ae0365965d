namespace Simulator.Model;

/// <summary>
/// What the objective <c>switches</c> pays for: at each end of each span, a port for every unit in a fibre.
/// </summary>
internal static class SwitchPorts
{
    public static long Of(Network network) => network.Nodes.Sum(node => Of(network, node));

    public static long Of(Network network, Node node) =>
        network.Exits(network.IndexOf(node.Id)).Sum(link => (long)PerEnd(network, network.SwitchAt(link)));

    /// <summary>The ports that wavelength switches everywhere would have.</summary>
    public static long Most(Network network) => 2L * network.Spans.Length * PerEnd(network, SwitchKind.Wavelength);

    private static int PerEnd(Network network, SwitchKind kind) =>
        1 + ((network.Wavelengths ?? 1) - 1) / network.Granularity(kind);
}
