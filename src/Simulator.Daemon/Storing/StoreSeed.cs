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

    public static JsonElement JsonOf(Network network)
    {
        using var json = new MemoryStream();
        NetworkFile.Write(network, json);
        return JsonElement.Parse(json.ToArray());
    }

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(this, MessageJson.Options);

    public Network ReadNetwork() =>
        NetworkFile.Read(new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(Network)), "the store's network");

    /// <summary>The operator's options, with the fixed ones filled in.</summary>
    /// <param name="seeded">What <see cref="ReadNetwork"/> gives.</param>
    /// <exception cref="StoreRefusedException">The operator asks to change a fixed option.</exception>
    public PlanningOptions Complete(DaemonSettings settings, Network seeded)
    {
        var store = settings.Store.Name;
        var asked = settings.Options;
        Require("--conversion", Conversion.Name(), settings.ChoseConversion ? asked.Conversion.Name() : null);
        Require("--wavelengths", Wavelengths, asked.Wavelengths);
        Require("--band-size", BandSize, asked.BandSize);
        Require("--drop", (Drop ?? DropRule.Part).Name(), asked.Drop?.Name());
        if (seeded.HasModes)
        {
            var lightpathGbps = settings.LightpathGbps ?? settings.Network?.Optics.StatedLightpathGbps;
            Require("--lightpath-gbps", seeded.Optics.LightpathGbps, lightpathGbps);
        }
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
