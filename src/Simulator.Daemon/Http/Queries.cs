using System.Collections.Immutable;
using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Reads what a URL asks. A bad parameter throws a <see cref="QueryException"/> that names it.</summary>
internal sealed class Queries(IQueryCollection given)
{
    private readonly List<string> known = [];

    /// <summary>It passes over parameters that it does not know, as every route of release 0.1.0 must.</summary>
    public static EventFilter OfEvents(IQueryCollection given)
    {
        var query = new Queries(given);
        var types = query.List("types") is [_, ..] patterns ? new TypePatterns(string.Join(',', patterns)) : null;
        if (types?.Fault is { } fault)
            throw new QueryException($"types: {fault}");
        var demand = query.Id("demand");
        var limit = (int?)query.Number("limit", least: 1, most: int.MaxValue);
        return new EventFilter(types, demand, limit);
    }

    public static DemandCriteria OfDemands(IQueryCollection given)
    {
        var query = new Queries(given);
        var filter = new DemandCriteria
        {
            Statuses = [.. query.List("status").Select(text => Choice<ListedStatus>("status", text))],
            Node = query.Id("node"),
            Span = query.Id("span"),
            Owner = query.Id("owner"),
            Series = query.Id("series"),
            Tags = query.Tags("tag"),
            From = query.Time("from"),
            To = query.Time("to"),
            After = query.Number("after", least: 0, most: long.MaxValue) ?? 0,
            Limit = (int?)query.Number("limit", least: 1, most: DemandPage.LargestSize) ?? DemandPage.UsualSize,
        };
        query.RefuseUnknown();
        return filter.To <= filter.From ? throw new QueryException("to must be after from.") : filter;
    }

    public static AvailabilityQuery OfAvailability(IQueryCollection given)
    {
        var query = new Queries(given);
        var source = query.Id("source");
        var destination = query.Id("destination");
        var asked = new AvailabilityQuery(source ?? "", destination ?? "")
        {
            From = query.Time("from"),
            To = query.Time("to"),
            Protection = query.Text("protection") is { } text ? Choice<Protection>("protection", text) : null,
            Duplex = query.IsSet("duplex"),
        };
        query.RefuseUnknown();
        if (source is null || destination is null)
            throw new QueryException($"{(source is null ? "source" : "destination")} is missing.");
        return asked;
    }

    public static UsageQuery OfUsage(IQueryCollection given)
    {
        var query = new Queries(given);
        try
        {
            var asked = UsageQuery.Parse(query.Values("by"), query.Text("from"), query.Text("to"), prefix: "");
            var wantsHeatMap = query.IsSet("heatMap");
            query.RefuseUnknown();
            return asked with { WantsHeatMap = wantsHeatMap };
        }
        catch (FormatException fault)
        {
            throw new QueryException(fault.Message);
        }
    }

    public bool IsSet(string name) => Text(name) switch
    {
        "true" => true,
        "false" or "" or null => false,
        _ => throw new QueryException($"{name} must be true or false."),
    };

    private static T Choice<T>(string name, string text) where T : struct, Enum =>
        Names.Parse<T>(text) ?? throw MustBe(name, Names.Choices<T>(), text);

    private static QueryException MustBe(string name, string wanted, string text) =>
        new($"{name} must be {wanted}, and is {Words.Quote(text)}.");

    /// <summary>A misspelt filter would otherwise find too much, in silence.</summary>
    private void RefuseUnknown()
    {
        if (given.Keys.FirstOrDefault(name => !known.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
            throw new QueryException($"The parameter {Words.Quote(unknown)} is none of {Names.List(known)}.");
    }

    private string[] Values(string name)
    {
        known.Add(name);
        return [.. given[name].OfType<string>()];
    }

    private string[] List(string name) =>
        [.. Values(name).SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];

    private string? Text(string name) => Values(name) switch
    {
        [] => null,
        [var text] => text,
        _ => throw new QueryException($"{name} may be given only once."),
    };

    private string? Id(string name)
    {
        var id = Text(name);
        return id is not null && Limits.FaultOfId(id) is { } fault ? throw new QueryException($"{name}: {fault}.") : id;
    }

    private ImmutableArray<TagFilter> Tags(string name) =>
        [.. Values(name).Select(text => TagFilter.Parse(text) ?? throw MustBe(name, "NAME or NAME=VALUE", text))];

    private long? Number(string name, long least, long most)
    {
        if (Text(name) is not { } text)
            return null;
        var isNumber = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= least && number <= most)
            return number;
        var range = most < int.MaxValue ? $"from {least} to {most}" : $"from {least} up";
        throw MustBe(name, $"a whole number {range}", text);
    }

    private Instant? Time(string name)
    {
        try
        {
            return UsageQuery.ParseLimit(Text(name), name);
        }
        catch (FormatException fault)
        {
            throw new QueryException(fault.Message);
        }
    }
}
