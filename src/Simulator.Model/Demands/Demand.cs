using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>
/// A scheduled lightpath demand: some lightpaths on one route from a source to a destination, for a window.
/// </summary>
public sealed record Demand(string Id, string Source, string Destination, int Lightpaths, Window Window)
{
    /// <summary>Null leaves the choice to <see cref="PlanningOptions.Protection"/>.</summary>
    public Protection? Protection { get; init; }

    /// <summary>
    /// The rate that it asks for in a network with modes, in place of <see cref="Lightpaths"/>.
    /// Other networks go by those.
    /// </summary>
    public double? Gbps
    {
        get => Terms.Gbps;
        init => Terms = Terms with { Gbps = value };
    }

    /// <summary>In a network with modes, the id of the only one that it may take.</summary>
    public string? Mode
    {
        get => Terms.Mode;
        init => Terms = Terms with { Mode = value };
    }

    /// <summary>Holds both fibres of each span, on the same wavelengths.</summary>
    public bool Duplex
    {
        get => Terms.Duplex is true;
        init => Terms = Terms with { Duplex = value ? true : null };
    }

    /// <summary>The longest route, working or backup, that the demand accepts.</summary>
    public double? MaxKm
    {
        get => Terms.MaxKm;
        init => Terms = Terms with { MaxKm = value };
    }

    /// <summary>The ids of spans and nodes that its routes must keep clear of.</summary>
    public ImmutableArray<string> Avoid
    {
        get => Terms.Avoid ?? [];
        init => Terms = Terms with { Avoid = value.IsDefaultOrEmpty ? null : value };
    }

    /// <summary>Once booked, only a failure or maintenance moves it.</summary>
    public bool Pinned
    {
        get => Terms.Pinned is true;
        init => Terms = Terms with { Pinned = value ? true : null };
    }

    /// <summary>
    /// The ids of exactly the spans that it takes, from the source on. It never leaves them: an outage interrupts it.
    /// </summary>
    public ImmutableArray<string> Route
    {
        get => Terms.Route ?? [];
        init => Terms = Terms with { Route = value.IsDefaultOrEmpty ? null : value };
    }

    /// <summary>
    /// With a <see cref="Route"/>, exactly the wavelengths that it takes there, one for each lightpath.
    /// </summary>
    public ImmutableArray<int> Wavelengths
    {
        get => Terms.Wavelengths ?? [];
        init => Terms = Terms with { Wavelengths = value.IsDefaultOrEmpty ? null : value.Sort() };
    }

    /// <summary>The ids of nodes that its working route passes, in this order.</summary>
    public ImmutableArray<string> Via
    {
        get => Terms.Via ?? [];
        init => Terms = Terms with { Via = value.IsDefaultOrEmpty ? null : value };
    }

    /// <summary>The ids of demands with whose working routes its own shares no span or risk.</summary>
    public ImmutableArray<string> DiverseFrom
    {
        get => Terms.DiverseFrom ?? [];
        init => Terms = Terms with { DiverseFrom = value.IsDefaultOrEmpty ? null : value };
    }

    /// <summary>
    /// How many times as long as the shortest usable one its route may be, and likewise its backup. Null leaves that to
    /// <see cref="PlanningOptions.MaxStretch"/>.
    /// </summary>
    public double? MaxStretch
    {
        get => Terms.MaxStretch;
        init => Terms = Terms with { MaxStretch = value };
    }

    /// <summary>After an outage it returns to the route that it left, whose channels it keeps meanwhile.</summary>
    public bool Revert
    {
        get => Terms.Revert is true;
        init => Terms = Terms with { Revert = value ? true : null };
    }

    public bool IsProtected => Protection is Model.Protection.Dedicated or Model.Protection.Shared;

    /// <summary>What it adds to the cost <c>blocked</c>: its lightpaths or, with modes, its whole Gbit/s.</summary>
    internal int Size => Gbps is { } gbps ? (int)Math.Ceiling(gbps) : Lightpaths;

    /// <summary>Its size, for people.</summary>
    internal string SizeInWords => Gbps is { } gbps ? Words.Rate(gbps) : Words.Count(Lightpaths, "lightpath");

    /// <summary>The channels that it needs, for people.</summary>
    internal string NeedInWords =>
        Gbps is null ? Words.Count(Lightpaths, "wavelength") : $"the slots for {SizeInWords}";

    /// <summary>None of them is void: see <see cref="DemandTerms.Plain"/>.</summary>
    internal DemandTerms Terms { get; init; }

    /// <summary>
    /// The first part of its <see cref="Window"/>, in which it holds its channels only for equipment to set up.
    /// </summary>
    internal TimeSpan SetupTime { get; init; }

    /// <summary>The window that was asked for.</summary>
    internal Window Service => SetupTime == TimeSpan.Zero ? Window : new Window(Window.Start + SetupTime, Window.End);

    /// <summary>The channels on which its equipment has failed, and that it is not given again.</summary>
    internal ImmutableArray<LinkChannel> FailedChannels { get; init; } = [];

    /// <summary>
    /// The demand for a window of service, holding its channels from some time before that, or else from now.
    /// </summary>
    internal Demand Serving(Window service, TimeSpan setupTime, Instant now)
    {
        var heldFrom = Instant.Min(service.Start, Instant.Max(service.Start - setupTime, now));
        return this with { Window = new Window(heldFrom, service.End), SetupTime = service.Start - heldFrom };
    }

    /// <summary>Whether both take the same number of channels, on whatever route.</summary>
    internal bool IsAsLargeAs(Demand other) =>
        Lightpaths == other.Lightpaths && Gbps == other.Gbps && Mode == other.Mode;

    /// <summary>The demand for the rest of its window.</summary>
    internal Demand From(Instant now)
    {
        if (now <= Window.Start)
            return this;
        return this with { Window = Window.From(now), SetupTime = Instant.Max(Window.Start + SetupTime, now) - now };
    }

    public bool Equals(Demand? other) =>
        other is not null
        && Id == other.Id
        && Source == other.Source
        && Destination == other.Destination
        && Lightpaths == other.Lightpaths
        && Window == other.Window
        && Protection == other.Protection
        && Terms.MeansSameAs(other.Terms)
        && FailedChannels.SequenceEqual(other.FailedChannels);

    public override int GetHashCode() => HashCode.Combine(Id, Window);
}
