using System.Text.Json;
using Simulator.Formats;

namespace Simulator.Daemon;

/// <summary>What a store began with, and what is fixed with it. Every later release reads this.</summary>
/// <param name="Network">A network file, as it was before any option was applied.</param>
/// <param name="Wavelengths">The count that holds, be it the network's or an option's. So too the band size.</param>
/// <param name="Drop">Null where neither the network nor an option named a rule.</param>
internal sealed record StoreSeed(
    JsonElement Network,
    Instant Start,
    Conversion Conversion,
    int? Wavelengths,
    int? BandSize,
    bool Grooms = false,
    DropRule? Drop = null)
{
    public static StoreSeed Of(Network network, PlanningOptions options, Instant start) => new(
        JsonOf(network),
        start,
        options.Conversion,
        options.Wavelengths ?? network.Wavelengths,
        options.BandSize ?? network.BandSize,
        options.Grooms(network),
        options.Drop ?? (network.Drop == DropRule.Part ? null : network.Drop));

    public static StoreSeed Read(byte[] json) => JsonSerializer.Deserialize<StoreSeed>(json, MessageJson.Options)!;

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(this, MessageJson.Options);

    public Network ReadNetwork() =>
        NetworkFile.Read(new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(Network)), "the store's network");

    /// <summary>The operator's options, with the fixed ones filled in.</summary>
    /// <exception cref="StoreRefusedException">The operator asks to change the network or a fixed option.</exception>
    public PlanningOptions Complete(DaemonSettings settings)
    {
        var store = settings.Store.Name;
        var asked = settings.Options;
        if (settings.Network is { } network && !IsMisreadingOf(settings))
            RequireNetwork(store, network);
        Require("--conversion", Conversion.Name(), settings.ChoseConversion ? asked.Conversion.Name() : null);
        Require("--wavelengths", Wavelengths, asked.Wavelengths);
        Require("--band-size", BandSize, asked.BandSize);
        Require("--drop", (Drop ?? DropRule.Part).Name(), asked.Drop?.Name());
        var lightpathGbps = settings.LightpathGbps ?? settings.Network?.Optics.StatedLightpathGbps;
        if (lightpathGbps is not null && ReadNetwork() is { HasModes: true } own)
            Require("--lightpath-gbps", own.Optics.LightpathGbps, lightpathGbps);
        RequireGrooming(store, wouldGroom: asked.Objective == Objective.Ports && BandSize is not null);
        return asked with { Conversion = Conversion, Wavelengths = Wavelengths, BandSize = BandSize, Drop = Drop };

        void Require(string flag, object? kept, object? given)
        {
            if (given is null || given.Equals(kept))
                return;
            var fixedTo = kept is null ? $"have no {flag}" : $"{flag} {kept}";
            throw new StoreRefusedException(
                $"The store {store} is fixed to {fixedTo}, and cannot run with {flag} {given}.");
        }
    }

    /// <summary>
    /// Whether the store began with what an earlier release made of the operator's file, which is read otherwise now.
    /// </summary>
    public bool IsMisreadingOf(DaemonSettings settings)
    {
        if (settings.Network is not { } given)
            return false;

        var own = ReadNetwork();
        return !IsSame(given, own) && settings.NetworkAsOnceRead?.Value is { } once && IsSame(once, own);
    }

    /// <summary>A network without a name takes its file's, and a file may be renamed.</summary>
    private static bool IsSame(Network one, Network other)
    {
        var renamed = new Network(other.Name, one.Nodes, one.Spans, one.Wavelengths, one.BandSize)
            .With(one.Optics)
            .With(one.Drop);
        return JsonElement.DeepEquals(JsonOf(renamed), JsonOf(other));
    }

    private static JsonElement JsonOf(Network network)
    {
        using var json = new MemoryStream();
        NetworkFile.Write(network, json);
        return JsonElement.Parse(json.ToArray());
    }

    private void RequireNetwork(string store, Network given)
    {
        // What a lightpath asks for is an option too, which a later start may leave out.
        var own = ReadNetwork();
        given = given.With(given.Optics with { LightpathGbps = own.Optics.LightpathGbps });
        if (IsSame(given, own))
            return;
        if (IsSame(given.WithWavelengths(own.Wavelengths).With(own.Optics), own) && !IsSame(given.With(own.Optics), given))
        {
            var modes = own.HasModes ? $"the modes {Names.List(own.Modes.Select(mode => Words.Quote(mode.Id)))}" : "no modes";
            throw new StoreRefusedException(
                $"The store {store} was seeded with another grid, other modes or other equipment (it has {modes}): "
                + "leave NETWORK and --equipment out to go on with those, or name another --store.");
        }

        var size = $"{Words.Count(own.Nodes.Length, "node")}, {Words.Count(own.Spans.Length, "span")}";
        throw new StoreRefusedException(
            $"The store {store} was seeded with another network ({Words.Quote(own.Name)}, {size}): "
            + "leave NETWORK out to go on with that one, or name another --store.");
    }

    private void RequireGrooming(string store, bool wouldGroom)
    {
        if (wouldGroom == Grooms)
            return;
        var fixedTo = Grooms
            ? "band groups, and must run with --objective ports"
            : "have no band groups, so with its band size it cannot run with --objective ports";
        throw new StoreRefusedException($"The store {store} is fixed to {fixedTo}.");
    }
}
