using System.Text.Json.Nodes;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>How a search for an expansion ended.</summary>
/// <param name="IsProven">Whether every cheaper answer was tried.</param>
/// <param name="WasStopped">By Ctrl-C, or by the time limit.</param>
internal sealed record SearchEnding(int Replays, bool IsProven, bool WasStopped);

/// <summary>The parts of a summary that speak of what to add to a network.</summary>
internal static class ExpansionSummary
{
    private const int MostFibresShown = 5;

    public static void AddGrowth(this Summary summary, Growth growth)
    {
        var exception = growth.Stated > 0 ? $", but for {growth.Stated:N0} whose wavelengths are stated" : "";
        var origin = growth.Factor > 1 ? $", grown from {growth.Before:N0} by a factor of {growth.Factor}{exception}" : "";
        summary.Line("Traffic", Words.Count(growth.After, "lightpath") + origin);
        summary.Figure("growth", growth.Factor);
        summary.Figure("lightpathsBefore", growth.Before);
        summary.Figure("lightpaths", growth.After);
    }

    public static void AddExpansion(this Summary summary, Expansion expansion, double growth)
    {
        if (expansion.Today is { } today)
            summary.Line("As it is", $"the network rejects {Describe(today)}");
        summary.Line("Answer", AnswerOf(expansion));
        summary.Json["fits"] = expansion.Expanded is { Rejected: 0 };
        summary.Figure("rejectedBefore", expansion.Today?.Rejected);
        summary.Figure("rejectedAfter", expansion.Expanded?.Rejected);
        if (expansion.Expanded is { } expanded)
        {
            summary.Count("Cost", "cost", (double)expansion.Cost);
            AddLostLight(summary, expanded.LightpathHoursLost);
        }

        if (expansion is { Today.Rejected: 0, CandidatesOnOffer: > 0 })
            summary.Line("Candidates", "none is needed, so none is ranked; a larger --growth shows which would help first");

        AddAdditions(summary, expansion.Additions);
        AddMisses(summary, expansion.Expanded?.Misses ?? []);
        AddCandidates(summary, expansion.Candidates);
        AddFibres(summary, expansion.Fibres, growth);
    }

    public static void AddEnding(this Summary summary, SearchEnding ending, TimeSpan elapsed)
    {
        var seconds = Math.Round(elapsed.TotalSeconds, digits: 2);
        var verdict = ending switch
        {
            { IsProven: true } => "nothing cheaper would do",
            { WasStopped: true } => "stopped before every cheaper answer was tried",
            _ => "there were too many cheaper answers to try them all",
        };
        summary.Line("Search", $"{Words.Count(ending.Replays, "replay")} in {seconds:0.0} s; {verdict}");
        summary.Json["cheapest"] = ending.IsProven;
        summary.Json["replays"] = ending.Replays;
        summary.Json["seconds"] = seconds;
        summary.Json["interrupted"] = ending.WasStopped;
    }

    private static string Describe(ReplayResult replay) => replay.Rejected == 0
        ? "nothing"
        : $"{Words.Count(replay.Rejected, "lightpath")} in {Words.Count(replay.Misses.Count, "demand")}";

    private static string AnswerOf(Expansion expansion)
    {
        var additions = Words.Count(expansion.Additions.Count, "addition");
        return (expansion.Expanded, expansion.Additions.Count) switch
        {
            (null, _) => "none was found before the search was stopped, and no file was written",
            ({ Rejected: 0 }, 0) => "nothing need be added",
            ({ Rejected: 0 }, _) => $"with {additions}, a replay rejects nothing",
            (_, 0) => "nothing on offer can make it fit, or helps",
            (var expanded, _) =>
                $"nothing on offer can make it fit; with {additions}, a replay still rejects {Describe(expanded)}",
        };
    }

    private static void AddLostLight(Summary summary, double lightpathHours)
    {
        if (lightpathHours > 0)
            summary.Line("Lost", $"{Summary.Number(lightpathHours)} lightpath-hours to outages, even so");
        summary.Figure("lightpathHoursLost", lightpathHours);
    }

    private static void AddAdditions(Summary summary, IReadOnlyList<Addition> additions)
    {
        var rows = additions.Select(addition => RowOf(addition, WhatIsAdded(addition)));
        summary.Table(["Add to", "What", "Cost", "Gain", "Cost a lightpath"], rows);
        summary.Json["additions"] = new JsonArray([.. additions.Select(JsonOf)]);
    }

    private static void AddCandidates(Summary summary, IReadOnlyList<Addition> candidates)
    {
        var rows = candidates.Select(candidate => RowOf(candidate, Summary.Number(candidate.Offer.Span.Km)));
        summary.Table(["Candidate, alone", "km", "Cost", "Gain", "Cost a lightpath"], rows);
        summary.Json["candidates"] = new JsonArray([.. candidates.Select(JsonOf)]);
    }

    private static string WhatIsAdded(Addition addition)
    {
        var (offer, steps, _) = addition;
        var wavelengths = offer.SpanAfter(steps).Wavelengths;
        if (!offer.IsCandidate)
            return $"{Words.Count(offer.WavelengthsAddedBy(steps), "wavelength")}, making {wavelengths:N0}";

        var width = wavelengths is { } count ? $", with {Words.Count(count, "wavelength")}" : "";
        return $"a new span of {Summary.Number(offer.Span.Km)} km{width}";
    }

    private static string[] RowOf(Addition addition, string detail) =>
    [
        addition.Offer.Span.Id,
        detail,
        Summary.Number((double)addition.Cost),
        addition.Gain is { } gain ? $"{gain:N0}" : "not tried",
        Summary.Number((double?)addition.CostPerLightpath),
    ];

    private static JsonObject JsonOf(Addition addition)
    {
        var (offer, steps, gain) = addition;
        var span = offer.SpanAfter(steps);
        return Summary.WithoutNulls(new JsonObject
        {
            ["span"] = span.Id,
            ["a"] = span.A,
            ["b"] = span.B,
            ["km"] = span.Km,
            ["new"] = offer.IsCandidate,
            ["wavelengthsAdded"] = offer.WavelengthsAddedBy(steps),
            ["wavelengths"] = span.Wavelengths,
            ["cost"] = (double)addition.Cost,
            ["gain"] = gain,
            ["costPerLightpath"] = (double?)addition.CostPerLightpath,
        });
    }

    private static void AddMisses(Summary summary, IReadOnlyList<Miss> misses)
    {
        var title = misses.Count > Summary.MostRows ? $"Still rejected (first {Summary.MostRows})" : "Still rejected";
        var rows = misses.Take(Summary.MostRows).Select(
            miss => new[] { miss.Id, miss.Refusal.Reason.Name, miss.Refusal.Message });
        summary.Table([title, "Reason", "Why"], rows);
        summary.Json["rejected"] = new JsonArray([.. misses.Select(JsonOf)]);
    }

    private static JsonObject JsonOf(Miss miss) => new()
    {
        ["demand"] = miss.Id,
        ["reason"] = miss.Refusal.Reason.Name,
        ["message"] = miss.Refusal.Message,
    };

    private static void AddFibres(Summary summary, IReadOnlyList<FibreNeed> fibres, double growth)
    {
        var rows = fibres.Take(MostFibresShown).Select(fibre => new[]
        {
            fibre.Link.Span,
            fibre.Link.From,
            $"{fibre.Usable:N0}",
            $"{fibre.Needed:N0}",
            $"{FullAt(fibre):0.00}",
        });
        summary.Table(["Fills first", "From", "Has", "Would carry", "Full at a growth of"], rows);
        summary.Json["fibres"] = new JsonArray([.. fibres.Select(FibreJson)]);

        double FullAt(FibreNeed fibre) => Math.Round(growth * fibre.FullAt, digits: 2);

        JsonObject FibreJson(FibreNeed fibre) => new()
        {
            ["span"] = fibre.Link.Span,
            ["from"] = fibre.Link.From,
            ["to"] = fibre.Link.To,
            ["wavelengths"] = fibre.Usable,
            ["peak"] = fibre.Needed,
            ["fullAtGrowth"] = FullAt(fibre),
        };
    }
}
