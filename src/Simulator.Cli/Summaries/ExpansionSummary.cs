using System.Text.Json.Nodes;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>How a search for an expansion ended.</summary>
/// <param name="IsProven">Whether every cheaper answer was tried.</param>
/// <param name="WasStopped">By Ctrl-C, or by the time limit.</param>
internal sealed record SearchEnding(int Replays, bool IsProven, bool WasStopped);

/// <summary>The parts of a summary that speak of what to add to a network.</summary>
internal sealed class ExpansionSummary(Summary summary, Network network)
{
    private const int MostFibresShown = 5;

    private const string NoneIsRanked =
        "none is needed, so none is ranked; a larger --growth shows which would help first";

    private string Channel => network.ChannelWord;

    private string CostPerGain => network.HasModes ? "Cost a Gbit/s" : "Cost a lightpath";

    public void AddGrowth(Growth growth)
    {
        var stated = Summary.Number(growth.Stated);
        var exception = growth.Stated > 0 ? $", but for {stated} whose {Channel}s are stated" : "";
        var before = Summary.Number(growth.Before);
        var origin = growth.Factor > 1 ? $", grown from {before} by a factor of {growth.Factor}{exception}" : "";
        summary.Line("Traffic", InWords(growth.After) + origin);
        summary.Figure("growth", growth.Factor);
        var unit = network.HasModes ? "gbps" : "lightpaths";
        summary.Figure($"{unit}Before", growth.Before);
        summary.Figure(unit, growth.After);
        if (network.HasModes)
            summary.Json["units"] = Summary.SlotUnits();
    }

    public void AddExpansion(Expansion expansion, double growth)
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
            AddLostLight(expanded.LightpathHoursLost);
        }

        if (expansion is { Today.Rejected: 0, CandidatesOnOffer: > 0 })
            summary.Line("Candidates", NoneIsRanked);

        AddAdditions(expansion.Additions);
        AddMisses(expansion.Expanded?.Misses ?? []);
        AddCandidates(expansion.Candidates);
        AddFibres(expansion.Fibres, growth);
    }

    public void AddEnding(SearchEnding ending, TimeSpan elapsed)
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

    private string InWords(double size) => network.HasModes ? Words.Rate(size) : Words.Count((long)size, "lightpath");

    private string Describe(ReplayResult replay) => replay.Rejected == 0
        ? "nothing"
        : $"{InWords(replay.Rejected)} in {Words.Count(replay.Misses.Count, "demand")}";

    private string AnswerOf(Expansion expansion)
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

    private void AddLostLight(double lightpathHours)
    {
        if (lightpathHours > 0)
            summary.Line("Lost", $"{Summary.Number(lightpathHours)} lightpath-hours to outages, even so");
        summary.Figure("lightpathHoursLost", lightpathHours);
    }

    private void AddAdditions(IReadOnlyList<Addition> additions)
    {
        var rows = additions.Select(addition => RowOf(addition, WhatIsAdded(addition)));
        summary.Table(["Add to", "What", "Cost", "Gain", CostPerGain], rows);
        summary.Json["additions"] = new JsonArray([.. additions.Select(JsonOf)]);
    }

    private void AddCandidates(IReadOnlyList<Addition> candidates)
    {
        var rows = candidates.Select(candidate => RowOf(candidate, Summary.Number(candidate.Offer.Span.Km)));
        summary.Table(["Candidate, alone", "km", "Cost", "Gain", CostPerGain], rows);
        summary.Json["candidates"] = new JsonArray([.. candidates.Select(JsonOf)]);
    }

    private string WhatIsAdded(Addition addition)
    {
        var (offer, steps, _) = addition;
        var wavelengths = offer.SpanAfter(steps).Wavelengths;
        if (!offer.IsCandidate)
            return $"{Words.Count(offer.WavelengthsAddedBy(steps), Channel)}, making {wavelengths:N0}";

        var width = wavelengths is { } count ? $", with {Words.Count(count, Channel)}" : "";
        return $"a new span of {Summary.Number(offer.Span.Km)} km{width}";
    }

    private static string[] RowOf(Addition addition, string detail) =>
    [
        addition.Offer.Span.Id,
        detail,
        Summary.Number((double)addition.Cost),
        addition.Gain is { } gain ? $"{gain:N0}" : "not tried",
        Summary.Number((double?)addition.CostPerGain),
    ];

    private JsonObject JsonOf(Addition addition)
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
            [$"{Channel}sAdded"] = offer.WavelengthsAddedBy(steps),
            [$"{Channel}s"] = span.Wavelengths,
            ["cost"] = (double)addition.Cost,
            ["gain"] = gain,
            [network.HasModes ? "costPerGbps" : "costPerLightpath"] = (double?)addition.CostPerGain,
        });
    }

    private void AddMisses(IReadOnlyList<Miss> misses)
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

    private void AddFibres(IReadOnlyList<FibreNeed> fibres, double growth)
    {
        var rows = fibres.Take(MostFibresShown).Select(fibre => new[]
        {
            fibre.Link.Span,
            fibre.Link.From,
            $"{fibre.Usable:N0}",
            $"{fibre.Needed:N0}",
            $"{FullAt(fibre):0.00}",
        });
        var has = network.HasModes ? "Has slots" : "Has";
        summary.Table(["Fills first", "From", has, "Would carry", "Full at a growth of"], rows);
        summary.Json["fibres"] = new JsonArray([.. fibres.Select(FibreJson)]);

        double FullAt(FibreNeed fibre) => Math.Round(growth * fibre.FullAt, digits: 2);

        JsonObject FibreJson(FibreNeed fibre) => new()
        {
            ["span"] = fibre.Link.Span,
            ["from"] = fibre.Link.From,
            ["to"] = fibre.Link.To,
            [$"{Channel}s"] = fibre.Usable,
            ["peak"] = fibre.Needed,
            ["fullAtGrowth"] = FullAt(fibre),
        };
    }
}
