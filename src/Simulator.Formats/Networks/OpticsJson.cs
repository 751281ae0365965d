using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The fields of our own network format that make up its <see cref="OpticalLayer"/>.</summary>
internal static class OpticsJson
{
    public static OpticalLayer Read(Element root, Findings findings) => new(
        [.. root["modes"]?.AsList().Select(mode => ReadMode(mode, findings)) ?? []],
        root["grid"] is { } grid ? ReadGrid(grid) : null);

    private static FrequencyGrid ReadGrid(Element grid)
    {
        grid.Expect("startThz", "slotGhz");
        return new FrequencyGrid(grid.Required("startThz")?.AsNumber() ?? 1, grid.Required("slotGhz")?.AsNumber() ?? 1);
    }

    private static Mode ReadMode(Element mode, Findings findings)
    {
        mode.Expect("id", "gbps", "slots", "maxKm", "osnr");
        return new Mode(mode.Text("id"), mode.Required("gbps")?.AsNumber() ?? 1, mode.Required("slots")?.AsInteger(1, Limits.Wavelengths) ?? 1)
        {
            MaxKm = mode["maxKm"]?.AsNumber(),
            Osnr = mode["osnr"]?.AsNumber(),
        };
    }
}
