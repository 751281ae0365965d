using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulator.Dashboard;

/// <summary>
/// An action that a user fills in. It makes the JSON that any other sender would, so the daemon's checks are the
/// only ones.
/// </summary>
public class Form
{
    internal Form(string title, string verb, params Field[] fields)
    {
        Title = title;
        Verb = verb;
        Fields = fields;
    }

    internal string Title { get; }

    /// <summary>What its button says.</summary>
    internal string Verb { get; }

    internal IReadOnlyList<Field> Fields { get; }

    /// <summary>Whether its what-if is shown before it is carried out.</summary>
    internal bool CanHurt { get; init; } = true;

    /// <exception cref="Formats.InputException">A file has faults.</exception>
    internal virtual IReadOnlyList<Command> Commands(Instant now)
    {
        var json = new JsonObject();
        foreach (var field in Fields)
        {
            if (field.Value(now) is { } value)
                json.Add(field.Name, value);
        }
        return [CommandJson.Read(JsonSerializer.SerializeToUtf8Bytes(json))];
    }

    /// <summary>What in the daemon's answer keeps the form open, if anything does.</summary>
    internal virtual Refusal? RefusalIn(IEnumerable<Event> answer) =>
        answer.Select(RefusalOf).OfType<Refusal>().FirstOrDefault();

    /// <summary>
    /// The field at fault: the one that the reason points to, or else the first whose name or value is in the message.
    /// </summary>
    internal virtual Field? Blame(Refusal refusal)
    {
        var shown = Fields.Where(field => field.Kind != FieldKind.Hidden && field.Name != "type").ToList();
        var named = FieldNameFor(refusal.Reason, shown);
        return shown.Find(field => field.Name == named) ?? FirstMentioned(shown, refusal.Message);
    }

    private static Refusal? RefusalOf(Event @event) => @event switch
    {
        CommandRefused refused => new Refusal(refused.Reason, refused.Message),
        DemandRejected rejected => new Refusal(rejected.Reason, rejected.Message),
        _ => null,
    };

    private static string? FieldNameFor(Reason reason, List<Field> fields) => reason.Name switch
    {
        "duplicate" => "id",
        "no-capacity" => fields.Exists(field => field.Name == "gbps") ? "gbps" : "lightpaths",
        "too-far" when fields.Exists(field => field.Name == "mode") => LimitOfReachAmong(fields),
        "no-disjoint-route" => "protection",
        "no-route" => "destination",
        _ => DemandTerms.Table.FirstOrDefault(term => term.RejectedAs == reason)?.Name,
    };

    /// <summary>With modes a route can be too far though the form sets no limit.</summary>
    private static string LimitOfReachAmong(List<Field> fields) =>
        fields.FindLast(field => field is { Name: "mode" or "maxKm", Text: not "" })?.Name ?? "destination";

    private static Field? FirstMentioned(IEnumerable<Field> fields, string message)
    {
        var mentioned =
            from field in fields
            from pattern in field.Ids.Select(id => Regex.Escape($"'{id}'")).Append($@"\b{field.Name}\b")
            let match = Regex.Match(message, pattern)
            where match.Success
            orderby match.Index
            select field;
        return mentioned.FirstOrDefault();
    }
}
