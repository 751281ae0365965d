using System.Text.Json;

namespace Simulator.Formats;

/// <summary>A plan's <c>cost</c>.</summary>
internal static class CostJson
{
    public static Cost Read(Element cost) => new()
    {
        Channels = cost["channels"]?.AsInteger(),
        Working = cost["working"]?.AsInteger(),
        Spare = cost["spare"]?.AsInteger(),
        Congestion = cost["congestion"]?.AsInteger(),
        Wavelengths = cost["wavelengths"]?.AsInteger(),
        Blocked = cost["blocked"]?.AsLong(),
        Ports = cost["ports"]?.AsNumber(),
        Switches = cost["switches"]?.AsNumber(),
        Transceivers = cost["transceivers"]?.AsInteger(),
        Regenerators = cost["regenerators"]?.AsInteger(),
    };

    public static void Write(Utf8JsonWriter json, Cost cost)
    {
        foreach (var (name, value) in cost.Figures)
            json.WriteOptional(name, value);
    }
}
