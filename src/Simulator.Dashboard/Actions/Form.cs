using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulator.Dashboard;

/// <summary>An action that a user fills in. It makes the JSON that any other sender would, so the daemon's checks are the only ones.</summary>
public class Form
{
    internal Form(string title, string verb, params Field[] fields) => (Title, Verb, Fields) = (title, verb, fields);

    internal string Title { get; }

    /// <summary>What its button says.</summary>
    internal string Verb { get; }

    internal IReadOnlyList<Field> Fields { get; }

    /// <summary>Whether its what-if is shown before it is carried out.</summary>
    internal bool CanHurt { get; init; } = true;

    /// <exception cref="Formats.InputException">A file has faults.</exception>
    internal virtual IReadOnlyList<Command> Commands(Instant now)
    {
        var json = new JsonObject(
            Fields.Select(field => KeyValuePair.Create(field.Name, field.Value(now))).Where(each => each.Value is not null));
        return [CommandJson.Read(JsonSerializer.SerializeToUtf8Bytes(json))];
    }

    /// <summary>What in the daemon's answer keeps the form open, if anything does.</summary>
    internal virtual Refusal? RefusalIn(IEnumerable<Event> answer) => answer.Select(each => each switch
    {
        CommandRefused refused => new Refusal(refused.Reason, refused.Message),
        DemandRejected rejected => new Refusal(rejected.Reason, rejected.Message),
        _ => null,
    }).OfType<Refusal>().FirstOrDefault();

    /// <summary>The field at fault: the one that the reason points to, or else the first whose name or value is in the message.</summary>
    internal virtual Field? Blame(Refusal refusal)
    {
        var named = refusal.Reason.Name switch
        {
            "duplicate" => "id",
            "no-capacity" => "lightpaths",
            "no-disjoint-route" => "protection",
            "too-far" => "maxKm",
            "no-route" => "destination",
            _ => null,
        };
        var shown = Fields.Where(field => field.Kind != FieldKind.Hidden && field.Name != "type").ToList();
        var mentions =
            from field in shown
            from pattern in field.Ids.Select(id => Regex.Escape($"'{id}'")).Append($@"\b{field.Name}\b")
            let match = Regex.Match(refusal.Message, pattern)
            where match.Success
            orderby match.Index
            select field;
        return shown.Find(field => field.Name == named) ?? mentions.FirstOrDefault();
    }
}
