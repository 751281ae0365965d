using System.Text.Json;
using Json.Schema;

namespace Simulator.EndToEnd.Tests;

/// <summary>The OpenAPI and AsyncAPI descriptions, as a daemon serves them.</summary>
internal sealed class Descriptions(JsonNode openApi, JsonNode asyncApi, JsonNode schemas)
{
    private readonly Dictionary<string, JsonSchema> built = [];

    /// <summary>Such as "get /state".</summary>
    public IEnumerable<string> Operations =>
        from path in openApi["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        select $"{method.Key} {path.Key}";

    public static async Task<Descriptions> Of(DaemonProcess daemon)
    {
        return new(await Read("openapi"), await Read("asyncapi"), Closed(await Read("schemas")));

        async Task<JsonNode> Read(string name) => JsonNode.Parse(await daemon.Get($"/api/{name}.json"))!;
    }

    public HashSet<string> Types(string channel) => [.. MessagesOf(channel).Select(each => each.Key)];

    public bool Allows(string channel, string message)
    {
        var type = (string)JsonNode.Parse(message)!["type"]!;
        return MessagesOf(channel)[type] is { } described && Fits(described["payload"]!, message);
    }

    public bool AllowsReply(string message) => Fits(MessagesOf("replies")["answer"]!["payload"]!, message);

    /// <summary>Holds an answer's status, media type and body to what its operation says.</summary>
    public async Task Check(string operation, HttpResponseMessage answer)
    {
        var responses = openApi["paths"]![operation.Split(' ')[1]]![operation.Split(' ')[0]]!["responses"]!;
        var response = responses[$"{(int)answer.StatusCode}"] ?? responses["default"]!;
        if ((string?)response["$ref"] is { } shared)
            response = openApi["components"]!["responses"]![shared.Split('/')[^1]]!;

        var type = answer.Content.Headers.ContentType!.MediaType!;
        var body = await answer.Content.ReadAsStringAsync();
        var schema = response["content"]![type]?["schema"];
        Assert.True(schema is not null, $"{operation} answered with {type}.");
        string[] values = type switch
        {
            "application/json" => [body],
            "application/x-ndjson" => body.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            _ => [JsonSerializer.Serialize(body)],
        };
        Assert.All(values, value => Assert.True(Fits(schema, value), $"{operation} answered with {value}"));
    }

    /// <summary>
    /// The schemas leave room for later fields. Here they leave none, so that a field that nobody described is found.
    /// </summary>
    private static JsonNode Closed(JsonNode schema)
    {
        var children = schema switch
        {
            JsonObject parts => parts.Select(part => part.Value),
            JsonArray items => items,
            _ => [],
        };
        foreach (var child in children)
            Closed(child!);
        if (schema is JsonObject described && described.ContainsKey("properties"))
            described["additionalProperties"] = false;
        return schema;
    }

    private JsonObject MessagesOf(string channel) => asyncApi["channels"]![channel]!["messages"]!.AsObject();

    private bool Fits(JsonNode schema, string json)
    {
        var text = schema.ToJsonString().Replace("schemas.json#", "#", StringComparison.Ordinal);
        if (!built.TryGetValue(text, out var whole))
        {
            var dialect = schemas["$schema"]!.ToJsonString();
            var definitions = schemas["$defs"]!.ToJsonString();
            whole = JsonSchema.FromText($$"""{"$schema":{{dialect}},"$defs":{{definitions}},"allOf":[{{text}}]}""");
            built[text] = whole;
        }
        return whole.Evaluate(JsonElement.Parse(json)).IsValid;
    }
}
