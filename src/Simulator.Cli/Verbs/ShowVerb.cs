using System.Text.Json.Nodes;
using Simulator.Contracts;

namespace Simulator.Cli;

internal sealed class ShowVerb : DaemonVerb
{
    private readonly Argument<string> id = new("ID") { Description = "A demand, or a series." };

    public ShowVerb()
        : base("show")
    {
        Description = "Shows a demand with its terms, route and history, or a series with its occurrences.";
        Add(id);
        AddOptions(Json);
    }

    protected override async Task<int> Run(Call call, DaemonClient daemon)
    {
        if (await daemon.GetDemandJson(call.Get(id), CancellationToken.None) is not { } answer)
        {
            call.Terminal.Error.WriteLine($"There is no demand or series {Words.Quote(call.Get(id))}.");
            return Exit.Failed;
        }

        var demand = Read<DemandState>(answer);
        var isSeries = !demand.Occurrences.IsEmpty;
        var summary = new Summary();
        summary.Line(isSeries ? "Series" : "Demand", demand.Demand);
        summary.Line("Status", demand.Status);
        if (demand.Owner is { } owner)
            summary.Line("Owner", owner);
        if (isSeries)
            summary.AddDemands(demand.Occurrences);
        else
            AddDemand(summary, demand);
        Print(call, summary, answer);
        return Exit.Done;
    }

    private static void AddDemand(Summary summary, DemandState demand)
    {
        if (demand.History.OfType<BookingEvent>().LastOrDefault() is { } terms)
            AddTerms(summary, terms);
        if (demand.Booking is { Route: { } route } booking)
        {
            var way = new NamedWay(route, booking.Wavelengths) { Segments = booking.Segments };
            summary.Line("Route", DemandSummary.Describe(way));
        }
        if (demand.Booking is { Protection: not Protection.None, Backup: var backup })
            summary.Line("Backup", backup is null ? "none just now" : DemandSummary.Describe(backup));
        summary.AddEvents(demand.History);
    }

    private static void AddTerms(Summary summary, BookingEvent terms)
    {
        summary.Line("Ends", $"{terms.Source} to {terms.Destination}");
        summary.Line("Size", DemandSummary.Size(terms.Lightpaths, terms.Gbps));
        summary.Line("Time (UTC)", DemandSummary.Period(terms.SetUp, terms.TearDown));
        summary.Line("Protection", terms.Protection.Name());

        var fields = JsonNode.Parse(EventJson.Write(terms))!;
        foreach (var term in DemandTerms.Table.Where(term => term.Name != "gbps"))
        {
            if (fields[term.EventName] is { } value)
                summary.Line(term.Label, value is JsonArray list ? string.Join(", ", list) : $"{value}");
        }

        if (terms.Tags is { } tags && tags.GetPropertyCount() > 0)
            summary.Line("Tags", string.Join(", ", tags.EnumerateObject().Select(tag => $"{tag.Name}={tag.Value}")));
    }
}
