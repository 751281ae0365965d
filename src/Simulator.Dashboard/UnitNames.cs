namespace Simulator.Dashboard;

/// <summary>What a network's figures count: lightpaths and channels or, with modes, Gbit/s and slots.</summary>
internal static class UnitNames
{
    /// <summary>What a demand asks for, as a heading.</summary>
    public static string OfSize(Network network) => network.HasModes ? "Gbit/s" : "Lightpaths";

    /// <summary>What stands under that heading.</summary>
    public static string SizeOf(Demand demand) =>
        demand.Gbps is { } gbps ? Display.Figure(gbps) : $"{demand.Lightpaths}";

    /// <summary>One unit of a fibre's working load.</summary>
    public static string OfLoad(Network network) => network.HasModes ? "slot" : "lightpath";

    /// <summary>One unit of what is paid for on a fibre.</summary>
    public static string OfChannel(Network network) => network.HasModes ? "slot" : "channel";

    /// <summary>Some demands' sizes together: "3 lightpaths", or "300 Gbit/s".</summary>
    public static string Traffic(Network network, double size) =>
        network.HasModes ? Words.Rate(size) : Words.Count((long)size, "lightpath");
}
