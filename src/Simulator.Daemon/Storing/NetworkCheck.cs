using System.Text.Json;

namespace Simulator.Daemon;

/// <summary>Holds the NETWORK that a start is given to the one that its store was seeded with.</summary>
internal static class NetworkCheck
{
    /// <summary>A store that an earlier release seeded from the same file passes, with a warning.</summary>
    /// <exception cref="StoreRefusedException">It is another network.</exception>
    public static void Require(DaemonSettings settings, Network seeded, ILogger log)
    {
        if (settings.Network is not { } read)
            return;

        // What a lightpath asks for is an option too, which a later start may leave out.
        var given = read.With(read.Optics with { LightpathGbps = seeded.Optics.LightpathGbps });
        if (IsSame(given, seeded))
            return;

        var store = settings.Store.Name;
        var wasMisread = settings.NetworkAsOnceRead?.Value is { } once && IsSame(once, seeded);
        if (!wasMisread)
            throw new StoreRefusedException($"The store {store} was seeded with {Difference(given, seeded)}.");
        log.Warning(
            "The store {Store:l} was seeded from this network file when it was misread, "
            + "and goes on with the network that it has. 'sldsim convert' shows how the file is read now: "
            + "mend the spans with commands, or name another --store",
            store);
    }

    /// <summary>What the store has instead, and what the operator can do.</summary>
    private static string Difference(Network given, Network seeded)
    {
        var hasOtherOptics = !IsSame(given.With(seeded.Optics), given);
        var isOtherwiseSame = IsSame(given.WithWavelengths(seeded.Wavelengths).With(seeded.Optics), seeded);
        if (hasOtherOptics && isOtherwiseSame)
        {
            var ids = seeded.Modes.Select(mode => Words.Quote(mode.Id));
            var modes = seeded.HasModes ? $"the modes {Names.List(ids)}" : "no modes";
            return $"another grid, other modes or other equipment (it has {modes}): "
                + "leave NETWORK and --equipment out to go on with those, or name another --store";
        }

        var size = $"{Words.Count(seeded.Nodes.Length, "node")}, {Words.Count(seeded.Spans.Length, "span")}";
        return $"another network ({Words.Quote(seeded.Name)}, {size}): "
            + "leave NETWORK out to go on with that one, or name another --store";
    }

    /// <summary>A network without a name takes its file's, and a file may be renamed.</summary>
    private static bool IsSame(Network one, Network other)
    {
        var renamed = new Network(other.Name, one.Nodes, one.Spans, one.Wavelengths, one.BandSize)
            .With(one.Optics)
            .With(one.Drop);
        return JsonElement.DeepEquals(StoreSeed.JsonOf(renamed), StoreSeed.JsonOf(other));
    }
}
