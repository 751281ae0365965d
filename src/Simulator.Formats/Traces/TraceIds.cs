using System.Security.Cryptography;
using System.Text;

namespace Simulator.Formats;

/// <summary>Names a trace's demand from its pair and window, as in <c>A>B_20300107T0800Z_20300107T0905Z</c>.</summary>
internal static class TraceIds
{
    private const int HashBytes = 12;

    public static string Of(string source, string destination, Window window)
    {
        var pair = $"{source}>{destination}";
        var times = $"_{Stamp(window.Start)}_{Stamp(window.End)}";
        if (pair.Length + times.Length <= Limits.IdLength && pair.AsSpan().Count('>') == 1)
            return pair + times;

        // The names are too long for an id, or hold the sign that parts them, so they could be another pair's.
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{source.Length}:{pair}"));
        return Convert.ToHexStringLower(hash, 0, HashBytes) + times;
    }

    private static string Stamp(Instant instant) =>
        instant.ToString().Replace(":00Z", "Z").Replace("-", "").Replace(":", "");
}
