using System.CommandLine.Parsing;
using System.Text.Json;

namespace Simulator.Cli;

/// <summary>
/// Options from the environment and from a settings file, under those on the command line. <c>--band-size</c> is <c>SLDSIM_BAND_SIZE</c>
/// in the one and <c>bandSize</c> in the other. Both are read by the flags' own parsers, so a value means the same wherever it stands.
/// </summary>
internal sealed class Settings
{
    private static readonly string[] Paths = ["--network", "--store", "--plan"];

    /// <summary>One file serves every verb, so it may hold whatever any of them takes from it.</summary>
    private static IEnumerable<string> Known =>
        new ServeVerb().Options.Select(option => option.Name).Append("--server").Except(["--config"]);

    public Option<string?> File { get; } = Flag.Text(
        "--config", "FILE", "A settings file. Flags override the environment, and that overrides the file.");

    /// <summary>It is no flag, since anyone on the machine can read a command line.</summary>
    public static string? Token => Variable("--token");

    /// <summary>The call, with the settings for <paramref name="options"/> behind it.</summary>
    public Call Apply(Call call, Command verb, IEnumerable<Option> options)
    {
        var names = options.Select(option => option.Name).Intersect(Known).ToList();
        var environment = Parse(
            verb, "In the environment", from name in names let value = Variable(name) where value is not null select (name, value));
        return (call.Get(File) ?? Variable("--config")) is { } path
            ? call.Over(environment, Parse(verb, $"In {path}", Read(path).Where(setting => names.Contains(setting.Flag))))
            : call.Over(environment);
    }

    private static string? Variable(string flag) =>
        Environment.GetEnvironmentVariable($"SLDSIM_{flag[2..].Replace('-', '_').ToUpperInvariant()}") is { Length: > 0 } value
            ? value
            : null;

    private static ParseResult Parse(Command verb, string where, IEnumerable<(string Flag, string Value)> settings)
    {
        var parsed = verb.Parse([.. settings.SelectMany(each => new[] { each.Flag, each.Value })],
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        return parsed.Errors.FirstOrDefault(error => error.SymbolResult is OptionResult or { Parent: OptionResult }) is { } fault
            ? throw new UsageException($"{where}, {fault.Message}")
            : parsed;
    }

    private static List<(string Flag, string Value)> Read(string path)
    {
        try
        {
            var leniently = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            return JsonElement.Parse(System.IO.File.ReadAllText(path), leniently) is { ValueKind: JsonValueKind.Object } settings
                ? [.. settings.EnumerateObject().SelectMany(setting => Read(path, setting))]
                : throw new InputException(path, "settings are one JSON object");
        }
        catch (JsonException fault)
        {
            throw new InputException([new InputFault(path, "this is not valid JSON") { Line = (int?)fault.LineNumber + 1 }]);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                path, fault is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : "this file cannot be read");
        }
    }

    private static IEnumerable<(string, string)> Read(string path, JsonProperty setting)
    {
        var flag = $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(setting.Name)}";
        if (!Known.Contains(flag))
        {
            var hint = flag == "--token"
                ? " The token goes in SLDSIM_TOKEN."
                : DemandRules.Hint(flag[2..], Known.Select(known => known[2..]));
            throw new InputException(path, $"there is no setting {Words.Quote(setting.Name)}.{hint}");
        }
        return setting.Value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Object when flag == "--set" =>
                setting.Value.EnumerateObject().Select(each => (flag, $"{each.Name}={each.Value}")),
            JsonValueKind.Array when flag == "--urls" => [(flag, string.Join(';', setting.Value.EnumerateArray()))],
            JsonValueKind.Object or JsonValueKind.Array => throw new InputException(path, $"{setting.Name} takes one value"),
            _ when Paths.Contains(flag) && !$"{setting.Value}".Contains("://") =>
                [(flag, Path.Combine(Path.GetDirectoryName(path) ?? "", $"{setting.Value}"))],
            _ => [(flag, $"{setting.Value}")],
        };
    }
}
