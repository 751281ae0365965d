namespace Simulator.Model;

/// <summary>Checks from scratch that no switch is asked to part a band or a fibre, or to join two.</summary>
internal static class SwitchAudit
{
    public static IEnumerable<string> Faults(Network network, IReadOnlyList<Circuit> circuits)
    {
        if (!network.HasCoarseSwitches)
            yield break;
        var passages = circuits.OrderBy(circuit => circuit.Demand.Window.Start).SelectMany(Passages).ToList();
        foreach (var sharing in passages.GroupBy(passage => passage.Arriving).Concat(passages.GroupBy(passage => passage.Leaving)))
        {
            var present = new List<Passage>();
            foreach (var passage in sharing)
            {
                present.RemoveAll(earlier => !earlier.Circuit.Demand.Window.Overlaps(passage.Circuit.Demand.Window));
                foreach (var other in present.Where(other => Clash(network, other, passage)))
                    yield return Describe(network, other, passage);
                present.Add(passage);
            }
        }
    }

    private static IEnumerable<Passage> Passages(Circuit circuit)
    {
        foreach (var (way, shares) in new[] { (circuit.Working, false), (circuit.Backup, circuit.SharesSpare) })
        {
            foreach (var (arriving, leaving) in way?.Route.Links.Zip(way.Route.Links.Skip(1)) ?? [])
            {
                yield return new Passage(circuit, way!, shares, arriving, leaving);
                if (circuit.Demand.Duplex)
                    yield return new Passage(circuit, way!, shares, leaving.Reverse, arriving.Reverse);
            }
        }
    }

    /// <summary>The two overlap in time and share a link. A switch is set for a shared backup only when a failure calls on it.</summary>
    private static bool Clash(Network network, Passage one, Passage other)
    {
        var width = Width(network, one, other);
        return width > 1 && (one.Arriving, one.Leaving) != (other.Arriving, other.Leaving)
            && one.Way.Wavelengths.Any(first => other.Way.Wavelengths.Any(second => first / width == second / width))
            && (!one.Shares || !other.Shares || network.Failures.HitBoth(one.Circuit.Working.Route, other.Circuit.Working.Route));
    }

    private static int Width(Network network, Passage one, Passage other) =>
        Math.Max(network.TurnWidth(one.Arriving, one.Leaving), network.TurnWidth(other.Arriving, other.Leaving));

    private static string Describe(Network network, Passage one, Passage other)
    {
        var (kind, unit) = Width(network, one, other) == int.MaxValue ? (SwitchKind.Fiber, "fibre") : (SwitchKind.Waveband, "band");
        var how = one.Arriving == other.Arriving
            ? $"arrive in one {unit} of span '{network.SpanOf(one.Arriving).Id}' and leave by different spans"
            : $"arrive by different spans and leave in one {unit} of span '{network.SpanOf(one.Leaving).Id}'";
        return $"The {kind.Name()} switch at '{network.To(one.Arriving)}' cannot carry both "
            + $"'{one.Circuit.Demand.Id}' and '{other.Circuit.Demand.Id}': they {how}.";
    }

    /// <summary>A working route or a backup on its way through one node.</summary>
    private readonly record struct Passage(Circuit Circuit, Way Way, bool Shares, Link Arriving, Link Leaving);
}
