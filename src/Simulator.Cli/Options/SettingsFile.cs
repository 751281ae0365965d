using System.Text.Json;

namespace Simulator.Cli;

/// <summary>A JSON object of options, in which <c>--band-size</c> is <c>bandSize</c>.</summary>
internal sealed class SettingsFile(string path, IReadOnlyList<string> knownFlags)
{
    /// <summary>Their values are relative to the file, unless they are URLs.</summary>
    private static readonly string[] PathFlags = ["--network", "--store", "--plan", "--equipment", "--tokens"];

    private static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
    };

    /// <summary>Each value, as it would be typed after its flag.</summary>
    public List<(string Flag, string Value)> Read()
    {
        var settings = ReadJson();
        if (settings.ValueKind != JsonValueKind.Object)
            throw new InputException(path, "settings are one JSON object");

        var entries = new List<(string Flag, string Value)>();
        foreach (var setting in settings.EnumerateObject())
        {
            var flag = FlagOf(setting.Name);
            entries.AddRange(ValuesOf(flag, setting).Select(value => (flag, value)));
        }
        return entries;
    }

    private JsonElement ReadJson()
    {
        try
        {
            return JsonElement.Parse(File.ReadAllText(path), Lenient);
        }
        catch (JsonException fault)
        {
            var line = (int?)fault.LineNumber + 1;
            throw new InputException([new InputFault(path, "this is not valid JSON") { Line = line }]);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "there is no such file");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, "this file cannot be read");
        }
    }

    private string FlagOf(string name)
    {
        var flag = PlanningOption.FlagOf(name);
        if (knownFlags.Contains(flag))
            return flag;
        var hint = flag == "--token"
            ? " The token goes in SLDSIM_TOKEN."
            : DemandRules.Hint(Flag.Undashed(flag), knownFlags.Select(Flag.Undashed));
        throw new InputException(path, $"there is no setting {Words.Quote(name)}.{hint}");
    }

    private IEnumerable<string> ValuesOf(string flag, JsonProperty setting)
    {
        var value = setting.Value;
        return value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Object when flag == "--set" =>
                value.EnumerateObject().Select(each => $"{each.Name}={each.Value}"),
            JsonValueKind.Array when flag == "--urls" => [string.Join(';', value.EnumerateArray())],
            JsonValueKind.Object or JsonValueKind.Array =>
                throw new InputException(path, $"{setting.Name} takes one value"),
            _ when flag == "--network" && IsBuiltIn(value.ToString()) => [value.ToString()],
            _ when PathFlags.Contains(flag) => [Resolve(value.ToString())],
            _ => [value.ToString()],
        };
    }

    private bool IsBuiltIn(string network) =>
        Studies.BuiltIn.Networks.All.Contains(network) && !File.Exists(Resolve(network));

    private string Resolve(string place) =>
        place.Contains("://") ? place : Path.Combine(Path.GetDirectoryName(path) ?? "", place);
}
