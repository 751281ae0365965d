using System.Collections.Immutable;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The <c>segments</c> of a route in a plan.</summary>
internal static class SegmentJson
{
    public static NamedSegment Read(Element segment) => new(
        segment.Required("route")?.AsTexts() ?? [],
        segment.Text("mode"),
        [.. segment.Required("carriers")?.AsList().Select(first => first.AsInteger(0, int.MaxValue / 2)) ?? []])
    {
        Thz = segment["thz"]?.AsList().Select(centre => centre.AsNumber()).ToImmutableArray(),
        Gsnr = segment["gsnr"]?.AsNumber(),
    };

    public static void Write(Utf8JsonWriter json, ImmutableArray<NamedSegment> segments)
    {
        json.WriteStartArray("segments");
        foreach (var segment in segments)
            json.WriteObject(json => Write(json, segment));
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, NamedSegment segment)
    {
        json.WriteList("route", segment.Route);
        json.WriteString("mode", segment.Mode);
        json.WriteList("carriers", segment.Carriers);
        if (segment.Thz is { } centres)
        {
            json.WriteStartArray("thz");
            foreach (var centre in centres)
                json.WriteNumberValue(centre);
            json.WriteEndArray();
        }

        json.WriteOptional("gsnr", segment.Gsnr);
    }
}
