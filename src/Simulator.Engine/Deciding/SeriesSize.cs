using System.Runtime.InteropServices;
using System.Text.Json;

namespace Simulator.Engine;

/// <summary>How much the occurrences of a series may ask for together, when it is booked or changed.</summary>
internal static class SeriesSize
{
    private const int BytesInMiB = 1 << 20;

    /// <summary><see cref="Limits.EchoedBytes"/>, for a message.</summary>
    public static string MostEchoed { get; } = $"{Limits.EchoedBytes / BytesInMiB} MiB";

    /// <summary>Why they ask for too much, or null.</summary>
    /// <param name="lightpaths">Of each occurrence.</param>
    /// <param name="tags">They are echoed once for each occurrence.</param>
    public static Refusal? Fault(int occurrences, int lightpaths, JsonElement? tags)
    {
        if (EchoedBytes(tags, occurrences) <= Limits.EchoedBytes)
            return LightpathFault((long)lightpaths * occurrences);

        var count = Words.Count(occurrences, "occurrence");
        return Refusal.Invalid($"tags, echoed for {count}, would come to more than {MostEchoed}.");
    }

    /// <param name="lightpaths">Of all the occurrences.</param>
    public static Refusal? LightpathFault(long lightpaths)
    {
        if (lightpaths <= Limits.SeriesLightpaths)
            return null;

        var most = Words.Count(Limits.SeriesLightpaths, "lightpath");
        return Refusal.Invalid($"The occurrences would have more than {most} together.");
    }

    public static long EchoedBytes(JsonElement? tags, int occurrences) =>
        tags is null ? 0 : (long)JsonMarshal.GetRawUtf8Value(tags.Value).Length * occurrences;

    /// <summary>How many lightpaths a command's rate or lightpaths count as.</summary>
    public static int LightpathsAsked(Network network, double? gbps, int? lightpaths) =>
        network.LightpathsFor(gbps) ?? lightpaths ?? 1;
}
