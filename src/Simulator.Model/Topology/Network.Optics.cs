using System.Collections.Immutable;

namespace Simulator.Model;

// The modes that its transceivers can send, and what those make of a demand.
public sealed partial class Network
{
    /// <summary>With some, a fibre's wavelengths are the slots of a grid, and a demand asks for Gbit/s.</summary>
    public ImmutableArray<Mode> Modes => Optics.Modes;

    /// <summary>Null if its slots have no frequencies.</summary>
    public FrequencyGrid? Grid => Optics.Grid;

    internal OpticalLayer Optics { get; }

    internal bool HasModes => !Modes.IsEmpty;

    /// <summary>Made when first asked for. Racing threads make equal ones.</summary>
    internal Reach Reach => field ??= new Reach(this);

    /// <summary>
    /// A warning that some fibre has slots beyond the equipment's band. Null if none has, or no band is known.
    /// </summary>
    internal string? BeyondBand
    {
        get
        {
            if (Optics.BandSlots is not { } band || (!HasUnlimitedFibre && WidestCapacity <= band))
                return null;

            var count = HasUnlimitedFibre ? "no slot count" : Words.Count(WidestCapacity, "slot");
            return $"The equipment's band holds {Words.Count(band, "slot")}, and a fibre has {count}: "
                + "carriers may be placed outside the band, where their GSNR does not hold.";
        }
    }

    /// <summary>What one of a fibre's channels is called.</summary>
    internal string ChannelWord => HasModes ? "slot" : "wavelength";

    /// <summary>Made when first asked for. Racing threads make equal ones.</summary>
    private ILookup<string, SpanLine> LinesBySpan => field ??= Optics.Lines.ToLookup(line => line.Span);

    /// <exception cref="ArgumentException">A mode's id stands twice, or a value is out of range.</exception>
    public Network WithModes(IEnumerable<Mode> modes, FrequencyGrid? grid = null) =>
        With(Optics with { Modes = [.. modes], Grid = grid });

    internal Network With(OpticalLayer optics) => new(Name, Nodes, AllSpans, Wavelengths, BandSize, optics, Drop);

    /// <summary>
    /// What a link is built of. Null if only its length is known, as it is once that has been changed.
    /// </summary>
    internal ImmutableArray<LineElement>? LineOf(Link link)
    {
        var span = SpanOf(link);
        var wanted = (From(link), To(link), span.Km);
        return LinesBySpan[span.Id].FirstOrDefault(line => (line.From, line.To, line.Km) == wanted)?.Elements;
    }

    internal bool Regenerates(string node) => HasNode(node) && Nodes[IndexOf(node)].Regenerates;

    /// <summary>
    /// A demand in this network's measure. With modes it has a rate, and as many lightpaths as would carry
    /// that. Without, it has no rate.
    /// </summary>
    internal Demand Sized(Demand demand)
    {
        if (!HasModes)
            return demand.Gbps is null ? demand : demand with { Gbps = null };

        return LightpathsFor(demand.Gbps) is { } lightpaths
            ? demand with { Lightpaths = lightpaths }
            : demand with { Gbps = demand.Lightpaths * Optics.LightpathGbps };
    }

    /// <summary>As many as would carry a rate. Null without one, or without modes.</summary>
    internal int? LightpathsFor(double? gbps) =>
        HasModes && gbps is { } rate ? (int)Mode.UnitsFor(rate, Optics.LightpathGbps) : null;

    /// <summary>
    /// The same for one of a set that is planned offline, where a mode that cannot apply is left out.
    /// </summary>
    internal Demand SizedOffline(Demand demand) =>
        Sized(HasModes || demand.Mode is null ? demand : demand with { Mode = null });

    /// <summary>A demand on a route, with no channels chosen. Null if the route is too far for every mode.</summary>
    internal Way? UnplacedWay(Demand demand, Route route)
    {
        if (demand.Gbps is null)
            return new Way(route);

        var segments = Reach.SegmentsOf(demand, route);
        return segments.IsEmpty ? null : new Way(route) { Segments = segments };
    }
}
