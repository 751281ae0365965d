using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulator.Daemon;

/// <summary>
/// The settings that may change from one start to the next, by their flags. The store keeps the last, so that a start can say what differs.
/// </summary>
internal sealed class RunSettings(Dictionary<string, string> flags)
{
    private const string ClockFlag = "--clock";

    public static RunSettings Of(PlanningOptions options, ClockSetting clock)
    {
        var flags = JsonSerializer.SerializeToNode(options, MessageJson.Options)!.AsObject()
            .Where(option => option.Key != "threads" && option.Value is not JsonObject { Count: 0 })
            .ToDictionary(
                option => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(option.Key)}", option => option.Value!.ToJsonString().Trim('"'));
        flags[ClockFlag] = clock.ToString();
        return new(flags);
    }

    public static RunSettings Read(byte[] json)
    {
        try
        {
            return new(JsonSerializer.Deserialize<Dictionary<string, string>>(json) ?? []);
        }
        catch (JsonException)
        {
            return new([]); // They serve only for a note.
        }
    }

    private Dictionary<string, string> Flags => flags;

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(flags);

    public bool HasClockOf(RunSettings other) => this[ClockFlag] == other[ClockFlag];

    public IEnumerable<string> ChangesFrom(RunSettings before) =>
        from flag in flags.Keys.Union(before.Flags.Keys)
        where this[flag] != before[flag]
        select $"{flag} was {before[flag]} and is {this[flag]}";

    private string this[string flag] => flags.GetValueOrDefault(flag, "not set");
}
