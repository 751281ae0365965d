using System.Text.Json;

namespace Simulator.Formats;

/// <summary>A plan's <c>demandsHash</c>, <c>stretch</c> and <c>spans</c>.</summary>
internal static class SurveyJson
{
    /// <summary>Another tool's plan may have a <c>spans</c> of its own, so it is the hash that marks ours.</summary>
    public static PlanSurvey? Read(Element plan) => plan["demandsHash"] is { } hash
        ? new PlanSurvey(hash.AsText(), [.. plan.Required("spans")?.AsList().Select(ReadSpan) ?? []])
        {
            Stretch = plan["stretch"] is { } stretch ? ReadStretch(stretch) : null,
        }
        : null;

    public static void Write(JsonLayout layout, PlanSurvey? survey)
    {
        if (survey is null)
            return;

        layout.Text("demandsHash", survey.DemandsHash);
        if (survey.Stretch is { } stretch)
            layout.Object("stretch", json => Write(json, stretch));
        layout.List("spans", survey.Spans, Write);
    }

    private static StatedStretch ReadStretch(Element stretch) => new(
        stretch.Required("routes")?.AsInteger(1) ?? 1,
        stretch.Required("mean")?.AsNumber() ?? 1,
        stretch.Required("worst")?.AsNumber() ?? 1);

    private static void Write(Utf8JsonWriter json, StatedStretch stretch)
    {
        json.WriteNumber("routes", stretch.Routes);
        json.WriteNumber("mean", stretch.Mean);
        json.WriteNumber("worst", stretch.Worst);
    }

    private static SpanPeaks ReadSpan(Element item)
    {
        var span = new Span(item.Text("id"), item.Text("a"), item.Text("b"), item.Required("km")?.AsNumber() ?? 0);
        if ((span.Fault ?? Limits.FaultOfId(span.A) ?? Limits.FaultOfId(span.B)) is { } fault)
            item.Fault(fault);
        return new SpanPeaks(span, Peak("peakFromA"), Peak("peakFromB"));

        int Peak(string field) => item.Required(field)?.AsInteger() ?? 0;
    }

    private static void Write(Utf8JsonWriter json, SpanPeaks peaks)
    {
        json.WriteString("id", peaks.Span.Id);
        json.WriteString("a", peaks.Span.A);
        json.WriteString("b", peaks.Span.B);
        json.WriteNumber("km", peaks.Span.Km);
        json.WriteNumber("peakFromA", peaks.FromA);
        json.WriteNumber("peakFromB", peaks.FromB);
    }
}
