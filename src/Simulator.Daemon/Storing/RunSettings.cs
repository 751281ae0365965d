using System.Text.Json;
using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Daemon;

/// <summary>
/// The settings that may change from one start to the next, by their flags.
/// The store keeps the last, so that a start can say what differs.
/// </summary>
internal sealed class RunSettings(Dictionary<string, string> flags)
{
    private const string ClockFlag = "--clock";

    public static RunSettings Of(PlanningOptions options, ClockSetting clock) =>
        new(new(FlagsOf(options)) { [ClockFlag] = clock.ToString() });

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

    /// <summary>Null if it is not known.</summary>
    public ClockSetting? Clock => ClockSetting.Parse(this[ClockFlag]);

    private Dictionary<string, string> Flags => flags;

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(flags);

    public bool HasClockOf(RunSettings other) => this[ClockFlag] == other[ClockFlag];

    public IEnumerable<string> ChangesFrom(RunSettings before) =>
        from flag in flags.Keys.Union(before.Flags.Keys)
        where this[flag] != before[flag] && !IsNewAndUnused(flag, before)
        select $"{flag} was {before[flag]} and is {this[flag]}";

    private static Dictionary<string, string> FlagsOf(PlanningOptions options)
    {
        var values = JsonSerializer.SerializeToNode(options, MessageJson.Options)!;
        var flags = new Dictionary<string, string>();
        foreach (var option in PlanningOptionTable.All.Where(option => option.Role != OptionRole.Speed))
        {
            // Stores hold these keys, so they follow the option's name even where its flag does not.
            var value = values[option.Name];
            if (value is not (null or JsonObject { Count: 0 }))
                flags[PlanningOption.FlagOf(option.Name)] = value.ToJsonString().Trim('"');
        }
        return flags;
    }

    /// <summary>An earlier release stored no value for a flag that it did not have.</summary>
    private bool IsNewAndUnused(string flag, RunSettings before) =>
        !before.Flags.ContainsKey(flag) && this[flag] == FlagsOf(new PlanningOptions()).GetValueOrDefault(flag);

    private string this[string flag] => flags.GetValueOrDefault(flag, "not set");
}
