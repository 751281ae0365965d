using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulator.Dashboard;

/// <summary>
/// An action that a user fills in. It makes the JSON that any other sender would, so the daemon alone judges
/// what is asked for.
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

    /// <summary>Those that the user sees, or can unfold.</summary>
    internal IEnumerable<Field> Shown => Fields.Where(each => each.Kind != FieldKind.Hidden && each.Applies());

    /// <summary>What heads the fields that are folded away.</summary>
    internal string ExtrasTitle { get; init; } = "Route, tags and other terms";

    /// <summary>Whether its what-if is shown before it is carried out.</summary>
    internal Func<bool> CanHurt { get; init; } = () => true;

    /// <summary>
    /// A change names only the fields that were edited, and so undoes nothing that others did meanwhile.
    /// </summary>
    internal bool IsChange { get; init; }

    /// <summary>What its what-if says besides.</summary>
    internal virtual IEnumerable<string> Notes => [];

    /// <summary>Among those that are shown.</summary>
    internal Field this[string name] => Shown.Single(each => each.Name == name);

    /// <exception cref="FieldException">What is typed makes no command.</exception>
    internal virtual IReadOnlyList<Command> Commands(Instant now)
    {
        if (IsChange && !Shown.Any(field => field.IsEdited))
            throw new FieldException(null, "Nothing has been edited.");

        var json = new JsonObject();
        foreach (var field in Fields.Where(IsSent))
        {
            var ifEmpty = IsChange ? field.Nothing : null;
            if ((field.Value(now) ?? ifEmpty) is { } value)
                Put(json, field.Name, value);
        }
        return [CommandJson.Read(JsonSerializer.SerializeToUtf8Bytes(json))];
    }

    /// <inheritdoc cref="Sending.LineOf"/>
    internal virtual int? LineOf(string? type, string? id) => null;

    /// <summary>
    /// What in the daemon's answer keeps the form open. A series goes ahead with the occurrences that fit.
    /// </summary>
    internal virtual Refusal? RefusalIn(IReadOnlyList<Event> answer) =>
        answer.OfType<DemandAccepted>().Any() ? null : answer.Select(RefusalOf).OfType<Refusal>().FirstOrDefault();

    /// <summary>
    /// The field at fault: the one that the reason points to, or else the first whose name or value is in the message.
    /// </summary>
    internal Field? Blame(Refusal refusal)
    {
        var shown = Shown.Where(field => !field.IsSwitch && field.Name != "type").ToList();
        var named = FieldNameFor(refusal.Reason, shown);
        return shown.Find(field => field.Name == named) ?? FirstMentioned(shown, refusal.Message);
    }

    private static void Put(JsonObject json, string name, JsonNode value)
    {
        if (name.Split('.') is not [var outer, var inner])
        {
            json[name] = value;
            return;
        }
        json[outer] ??= new JsonObject();
        json[outer]![inner] = value;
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
            from pattern in field.Ids.Select(id => Regex.Escape($"'{id}'")).Append($@"\b{Regex.Escape(field.Name)}\b")
            let match = Regex.Match(message, pattern)
            where match.Success
            orderby match.Index
            select field;
        return mentioned.FirstOrDefault();
    }

    private bool IsSent(Field field)
    {
        if (field.IsSwitch || !field.Applies())
            return false;
        return !IsChange || field.Kind == FieldKind.Hidden || field.IsEdited || field.IsNeededByOthers();
    }
}
