using System.Collections.Concurrent;
using System.Text;
using Simulator.Contracts;
using Simulator.Formats;
using Simulator.Testing.Streams;

namespace Simulator.EndToEnd.Tests;

/// <summary>A week to put a daemon through, every demand of which has room.</summary>
/// <param name="Start">Less than an hour before the first demand is submitted.</param>
/// <param name="End">After the last has ended.</param>
/// <param name="Demands">A file of demands, and the flags that it is read with.</param>
/// <param name="Incidents">Files of further commands.</param>
/// <param name="Checker">A second, independent checker of event streams, if there is one.</param>
internal sealed record Week(
    string NetworkPath,
    int Wavelengths,
    Instant Start,
    Instant End,
    string[] Demands,
    string[] Incidents,
    string? Checker = null)
{
    /// <summary>Ten simulated hours in a second.</summary>
    public const int Speed = 36000;

    private static readonly ConcurrentDictionary<string, Lazy<string[]>> Replays = [];

    public static TheoryData<string> Names => ["demo", "abilene"];

    public Instant Middle => Start + (End - Start) / 2;

    public string[] Network => [NetworkPath, "--wavelengths", $"{Wavelengths}"];

    public string[] Traffic => [.. Incidents, .. Demands];

    /// <summary>
    /// On a running clock, which starts so long before the week that the slowest machine takes it in in time.
    /// </summary>
    public string[] Running => [.. Network, "--clock", $"{Speed}x", "--start", $"{Start - TimeSpan.FromDays(400)}"];

    /// <summary>The events that <c>replay</c> gives.</summary>
    public string[] Replayed => Replays.GetOrAdd(NetworkPath, _ => new Lazy<string[]>(Replay)).Value;

    /// <summary>
    /// The demo's week is in the checkout. Abilene's was measured, and is reference data: without that, the test skips.
    /// </summary>
    public static Week Named(string name) => name == "demo"
        ? new Week(
            Demo("network.json"),
            Wavelengths: 40,
            Instant.Parse("2030-01-06T06:00:00Z"),
            Instant.Parse("2030-01-15T00:00:00Z"),
            [Demo("week.csv")],
            [Demo("incidents.jsonl")])
        : new Week(
            Folders.Shared("data/networks/abilene.json"),
            Wavelengths: 96,
            Instant.Parse("2004-02-29T00:00:00Z"),
            Instant.Parse("2004-03-09T00:00:00Z"),
            [Folders.Shared("data/traces/abilene-week.csv"), "--scale", "2000"],
            Incidents: [],
            Folders.Shared("check/check_events.py"));

    /// <summary>
    /// Queues it for a daemon on a running clock, which stands still while it is taken in, and after a while again.
    /// </summary>
    public void Queue(string[] broker, ScratchFolder folder, TimeSpan runFor)
    {
        var before = folder.Write("before.jsonl", """{"type":"clock.set","speed":0,"messageId":"pause"}""");
        var after = folder.Write("after.jsonl", $$"""
            {"type":"clock.advance","to":"{{Start}}","messageId":"advance"}
            {"type":"clock.set","speed":0,"at":"{{Start + runFor}}","messageId":"end"}
            {"type":"clock.set","speed":{{Speed}},"messageId":"run"}
            """);
        foreach (var input in new[] { [before], Traffic, [after] })
            Executable.Run(["feed", .. input, .. broker]).Succeed();
    }

    /// <summary>
    /// Fails unless a whole stream keeps the promises, and accepts every demand once, as it was asked for.
    /// </summary>
    public void Check(IReadOnlyList<string> events, ScratchFolder folder)
    {
        StreamAudit.OfWhole(NetworkFile.Read(NetworkPath).WithWavelengths(Wavelengths), events);

        var table = folder["demands.csv"];
        Executable.Run(["convert", .. Demands, "--out", table]).Succeed();
        var asked =
            from demand in DemandFile.ReadFixed(table)
            let window = demand.Window
            select (demand.Id, demand.Source, demand.Destination, demand.Lightpaths, window.Start, window.End);
        var accepted =
            from answer in events.Select(line => EventJson.Read(Encoding.UTF8.GetBytes(line))).OfType<DemandAccepted>()
            select (answer.Demand, answer.Source, answer.Destination, answer.Lightpaths, answer.SetUp, answer.TearDown);
        var amongIncidents =
            from line in Incidents.SelectMany(File.ReadLines)
            let submit = CommandJson.Read(Encoding.UTF8.GetBytes(line)) as SubmitDemand
            where submit is not null
            let window = new Window(submit.SetUp!.Value, submit.TearDown!.Value)
            select (submit.Id, submit.Source, submit.Destination, submit.Lightpaths ?? 1, window.Start, window.End);
        Assert.Equal(asked.Concat(amongIncidents).Order(), accepted.Order());

        if (Checker is null)
            return;

        var stream = folder.Write("events.jsonl", string.Join('\n', events));
        string[] flags = ["--wavelengths", $"{Wavelengths}", "--demands", table];
        Child.Run(Programs.Python, ["-B", Checker, NetworkPath, stream, .. flags]).Succeed();
    }

    private static string Demo(string file) => Path.Combine(Folders.Repository, "config", "demo", file);

    private string[] Replay() =>
        [.. Executable.Run(["replay", .. Network, .. Traffic, "--start", $"{Start}", "--events", "-"]).Succeed().Lines];
}
