namespace Simulator.EndToEnd.Tests;

/// <summary>
/// A measured week of traffic, and an independent checker of event streams. Both are reference material from beside the checkout.
/// </summary>
internal static class AbileneWeek
{
    public const string Start = "2004-02-29T00:00:00Z", Middle = "2004-03-04T12:00:00Z", End = "2004-03-09T00:00:00Z";

    private static readonly Lazy<string[]> Replay = new(() =>
        [.. Executable.Run(["replay", .. Network, .. Traffic, "--start", Start, "--events", "-"]).Succeed().Lines]);

    public static string[] Network => [Folders.Shared("data/networks/abilene.json"), "--wavelengths", "96"];

    public static string[] Traffic => [Folders.Shared("data/traces/abilene-week.csv"), "--scale", "2000"];

    public static string[] Replayed => Replay.Value;

    /// <summary>
    /// Serves on a running clock, which starts long enough before the week for the slowest machine to take the first command in time.
    /// </summary>
    public static string[] Running => [.. Network, "--clock", "36000x", "--start", "2003-01-01T00:00:00Z"];

    /// <summary>
    /// Queues the week for a daemon on a running clock: the clock stands still while it is taken in, and again after
    /// <paramref name="runFor"/>.
    /// </summary>
    public static void Queue(string[] broker, ScratchFolder folder, TimeSpan runFor)
    {
        var before = folder.Write("before.jsonl", """{"type":"clock.set","speed":0,"messageId":"pause"}""");
        var after = folder.Write("after.jsonl", $$"""
            {"type":"clock.advance","to":"{{Start}}","messageId":"advance"}
            {"type":"clock.set","speed":0,"at":"{{Instant.Parse(Start) + runFor}}","messageId":"end"}
            {"type":"clock.set","speed":36000,"messageId":"run"}
            """);
        foreach (var input in new[] { [before], Traffic, [after] })
            Executable.Run(["feed", .. input, .. broker]).Succeed();
    }

    /// <summary>Holds a stream to the promises, with every demand answered on its own terms. Returns the checker's summary.</summary>
    public static JsonNode Check(IEnumerable<string> events, ScratchFolder folder)
    {
        Executable.Run(["convert", .. Traffic, "--out", folder["demands.csv"]]).Succeed();
        return JsonNode.Parse(Child.Run(
            Programs.Python, "-B", Folders.Shared("check/check_events.py"), Network[0], folder.Write(
                "events.jsonl", string.Join('\n', events)),
            "--wavelengths", "96", "--demands", folder["demands.csv"]).Succeed().Out)!;
    }
}
