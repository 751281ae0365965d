namespace Simulator.Model;

/// <summary>
/// What a plan costs. A figure is absent where it has no meaning, or where a plan file does not state it.
/// </summary>
public sealed record Cost
{
    /// <summary><see cref="Working"/> and <see cref="Spare"/> together.</summary>
    public int? Channels { get; init; }

    /// <summary>The sum, over links, of the peak of the working routes on it.</summary>
    public int? Working { get; init; }

    /// <summary>The sum, over links, of the peak of its backups under the single failure that loads it most.</summary>
    public int? Spare { get; init; }

    /// <summary>The highest load on any link at any instant, backups included.</summary>
    public int? Congestion { get; init; }

    /// <summary>The highest wavelength used, plus one. Absent with full conversion.</summary>
    public int? Wavelengths { get; init; }

    /// <summary>
    /// The lightpaths or, with modes, the Gbit/s that are not carried. The daemon counts only those that
    /// lacked a route or capacity.
    /// </summary>
    public long? Blocked { get; init; }

    /// <summary>The price of the switches, by their ports. Absent under other objectives.</summary>
    public double? Ports { get; init; }

    /// <summary>The price of the switches placed. Absent under any other objective.</summary>
    public double? Switches { get; init; }

    /// <summary>
    /// The sum, over nodes, of the most carriers that it sends or receives at once. Absent without modes.
    /// </summary>
    public int? Transceivers { get; init; }

    /// <summary>The sum, over nodes, of the most carriers that it regenerates at once. Absent without modes.</summary>
    public int? Regenerators { get; init; }

    /// <summary>Whether it is of a network with modes, and so counts slots and blocked Gbit/s.</summary>
    internal bool IsInSlots => Transceivers is not null;

    /// <summary>
    /// Every figure under its name in a plan, null where it is absent. Files, summaries and checks go by this.
    /// </summary>
    internal (string Name, double? Value)[] Figures =>
    [
        ("channels", Channels),
        ("working", Working),
        ("spare", Spare),
        ("congestion", Congestion),
        ("wavelengths", Wavelengths),
        ("blocked", Blocked),
        ("ports", Ports),
        ("switches", Switches),
        ("transceivers", Transceivers),
        ("regenerators", Regenerators),
    ];

    public double? Of(Objective objective) => objective switch
    {
        Objective.Channels => Channels,
        Objective.Congestion => Congestion,
        Objective.Wavelengths => Wavelengths,
        Objective.Blocked => Blocked,
        Objective.Ports => Ports,
        Objective.Switches => Switches,
        _ => throw new ArgumentOutOfRangeException(nameof(objective)),
    };
}
