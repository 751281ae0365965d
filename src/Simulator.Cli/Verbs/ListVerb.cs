using System.Text.Json.Nodes;
using Simulator.Engine;

namespace Simulator.Cli;

internal sealed class ListVerb : DaemonVerb
{
    private const int MostOnScreen = 100;

    private readonly Option<string[]> statuses =
        Flag.Repeatable("--status", "STATUS,…", $"Its status is any of {Names.Choices<ListedStatus>()}.");

    private readonly Option<string?> node =
        Flag.Text("--node", "ID", "It ends there, or its route or backup passes it.");

    private readonly Option<string?> span = Flag.Text("--span", "ID", "Its route or backup crosses it.");
    private readonly Option<string?> owner = Flag.Text("--owner", "NAME", "It is this caller's.");
    private readonly Option<string?> series = Flag.Text("--series", "ID", "It is an occurrence of this series.");
    private readonly Option<string[]> tags = Flag.Repeatable("--tag", "NAME[=VALUE]", "It has this tag. Repeatable.");

    private readonly Option<TypedTime?> from =
        CommonFlags.Time("--from", $"It ends after this, such as {TypedTime.Examples}.");

    private readonly Option<TypedTime?> to = CommonFlags.Time("--to", "It starts before this.");

    private readonly Option<int?> limit = Flag.Of(
        "--limit",
        ValueSyntax.Count("N"),
        $"The most to list. [default: all, or {MostOnScreen} in a table on a screen]");

    public ListVerb()
        : base("list")
    {
        Description =
            "Lists the demands that pass every filter, past ones too, in the order in which they were answered.";
        AddOptions(statuses, node, span, owner, series, tags, from, to, limit, Json);
    }

    protected override async Task<int> Run(Call call, DaemonClient daemon)
    {
        var query = QueryOf(call, await daemon.GetStatus(CancellationToken.None));
        var most = call.Get(limit) ?? (call.Terminal.OutIsScreen && !call.Get(Json) ? MostOnScreen : int.MaxValue);
        var found = new JsonArray();
        await foreach (var demand in daemon.GetDemandsAs<JsonObject>(query, CancellationToken.None))
        {
            if (found.Count == most)
            {
                call.Note($"There are more than {most:N0}. Add a filter, or raise --limit.");
                break;
            }

            found.Add(demand);
        }

        var summary = new Summary();
        summary.Line("Demands", $"{found.Count:N0}");
        if (!call.Get(Json))
            summary.AddDemands(Read<ListedDemand[]>(found));
        summary.Json["demands"] = found;
        summary.Print(call.Terminal, call.Get(Json));
        return Exit.Done;
    }

    private DemandQuery QueryOf(Call call, DaemonStatus status) => new()
    {
        Statuses = call.Get(statuses) ?? [],
        Node = call.Get(node) is { } typed ? TypedNodes.Of(call, status).Match(typed) : null,
        Span = call.Get(span),
        Owner = call.Get(owner),
        Series = call.Get(series),
        Tags = call.Get(tags) ?? [],
        From = call.Get(from)?.At(status.Time),
        To = call.Get(to)?.At(status.Time),
    };
}
