using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulator.Dashboard;

/// <summary>A demand's tags on one line: as pairs where those lose nothing, and otherwise as JSON.</summary>
internal static class TagText
{
    public const string Example = "customer=acme, ticket=42";

    public const string Wanted = $"pairs such as {Example}, or a JSON object";

    /// <summary>Null if the text is neither.</summary>
    public static JsonObject? Parse(string text) => text.StartsWith('{') ? ParseJson(text) : ParsePairs(text);

    public static string Spell(JsonElement? tags)
    {
        if (tags is not { } given)
            return "";
        var pairs = string.Join(", ", given.EnumerateObject().Select(tag => $"{tag.Name}={tag.Value}"));
        var readBack = JsonSerializer.SerializeToElement(Parse(pairs));
        return JsonElement.DeepEquals(readBack, given) ? pairs : JsonSerializer.Serialize(given, MessageJson.Options);
    }

    private static JsonObject? ParsePairs(string text)
    {
        var tags = new JsonObject();
        foreach (var pair in text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            var parts = pair.Split('=', 2, StringSplitOptions.TrimEntries);
            if (parts is not [not "" and var name, var value] || tags.ContainsKey(name))
                return null;
            tags.Add(name, value);
        }
        return tags;
    }

    private static JsonObject? ParseJson(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false }) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
