namespace Simulator.Model;

/// <summary>
/// The cost to lower. Where capacity is short, every objective first keeps <see cref="Blocked"/> low.
/// </summary>
public enum Objective
{
    /// <summary>The sum of every link's peak, working and spare.</summary>
    Channels,

    /// <summary>The highest load on any link at any instant.</summary>
    Congestion,

    /// <summary>The highest wavelength used, plus one.</summary>
    Wavelengths,

    /// <summary>The lightpaths or, with modes, the Gbit/s that are not carried, with ties broken by channels.</summary>
    Blocked,

    /// <summary>The price of the switches, by their ports. With a band size, lightpaths ride in band groups.</summary>
    Ports,

    /// <summary>The price of the fibre, waveband and wavelength switches that the plan gives the nodes.</summary>
    Switches,
}

/// <summary>Whether a lightpath may change its wavelength at a node.</summary>
public enum Conversion
{
    None,
    Full,
}

/// <summary>What a backup must not share with its working route, besides risks.</summary>
public enum Disjointness
{
    Span,

    /// <summary>Neither spans nor inner nodes.</summary>
    Node,
}
