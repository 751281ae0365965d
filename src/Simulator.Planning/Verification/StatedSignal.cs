using static System.FormattableString;

namespace Simulator.Planning;

/// <summary>
/// Checks the frequencies and the GSNR that a plan states for one demand. In a daemon's plan a span may have changed
/// its length since a route was given, so a GSNR may be that of any version of the network.
/// </summary>
/// <param name="isChanged">Then only its spells say whether it is duplex.</param>
internal sealed class StatedSignal(NetworkHistory history, Demand demand, bool isChanged)
{
    /// <summary>A gigahertz, since another tool may write fewer decimals.</summary>
    private const double ThzTolerance = 0.001;

    /// <summary>In dB. Another tool may round, or work the same model out a little differently.</summary>
    private const double GsnrTolerance = 0.1;

    public IEnumerable<string> Faults(PlanCircuit circuit)
    {
        Demand[] lastTerms = isChanged ? [demand, demand with { Duplex = !demand.Duplex }] : [demand];
        var ofSpells =
            from spell in circuit.Spells ?? []
            let isDuplex = isChanged ? spell.Terms.Duplex is true : demand.Duplex
            let terms = demand with { Window = spell.Window, Duplex = isDuplex }
            from fault in Faults(spell.Working, spell.Backup, [terms])
            select fault;
        return Faults(circuit.Working, circuit.Backup, lastTerms).Concat(ofSpells);
    }

    private static string? FaultOfThz(NamedSegment stated, NamedSegment actual)
    {
        if (stated.Thz is not { } centres)
            return null;
        if (actual.Thz is not { } actualCentres)
            return "states thz, and the network has no grid";
        if (centres.Length != stated.Carriers.Length)
            return $"states {centres.Length} thz for {Words.Count(stated.Carriers.Length, "carrier")}";

        var faults =
            from carrier in stated.Carriers.Zip(centres, (slot, thz) => (Slot: slot, Thz: thz))
            let centre = actualCentres[actual.Carriers.IndexOf(carrier.Slot)]
            where Math.Abs(carrier.Thz - centre) > ThzTolerance
            select Invariant($"states {carrier.Thz} THz for the carrier at slot {carrier.Slot}, which has {centre}");
        return faults.FirstOrDefault();
    }

    /// <param name="versions">The segment in each network that it could be laid on, the likeliest first.</param>
    private static string? FaultOfGsnr(NamedSegment stated, IEnumerable<NamedSegment> versions)
    {
        if (stated.Gsnr is not { } gsnr)
            return null;
        if (versions.Any(version => version.Gsnr is { } actual && Math.Abs(gsnr - actual) <= GsnrTolerance))
            return null;

        return versions.First().Gsnr is { } likeliest
            ? Invariant($"states a GSNR of {gsnr} dB, and has {likeliest}")
            : "states a GSNR, and the network has no osnr, equipment or line to give it one";
    }

    private IEnumerable<string> Faults(NamedWay working, NamedWay? backup, Demand[] terms) =>
        Faults(working, "route", terms).Concat(backup is null ? [] : Faults(backup, "backup", terms));

    /// <summary>Of a way that cannot be laid on the network, another check tells.</summary>
    private IEnumerable<string> Faults(NamedWay way, string role, Demand[] terms)
    {
        if (way.Segments is not { IsEmpty: false } segments || Laid(way, terms).FirstOrDefault() is not { } likeliest)
            yield break;

        foreach (var (place, stated) in segments.Index())
        {
            var versions = Laid(way, terms).Select(laid => laid.Segments!.Value[place]);
            var firstSpan = Words.Quote(stated.Route[0]);
            string?[] faults = [FaultOfThz(stated, likeliest.Segments!.Value[place]), FaultOfGsnr(stated, versions)];
            foreach (var fault in faults.OfType<string>())
                yield return $"Demand '{demand.Id}': the segment of its {role} on {firstSpan} {fault}.";
        }
    }

    private IEnumerable<NamedWay> Laid(NamedWay way, Demand[] terms)
    {
        var ofItsTime = history.During(terms[0].Window).Reverse().Select(era => era.Network);
        var networks = ofItsTime.Concat(history.Versions);
        return networks.SelectMany(network => terms.Select(each => way.In(network, each))).OfType<NamedWay>();
    }
}
