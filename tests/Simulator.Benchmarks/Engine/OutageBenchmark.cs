using System.Text;
using Simulator.Contracts;
using Simulator.Testing.Streams;

namespace Simulator.Benchmarks;

/// <summary>What a short cut costs a full network. It reads only the events, so it can measure any release.</summary>
internal sealed class OutageBenchmark : IBenchmark
{
    private const int Wavelengths = 36;

    /// <summary>Wednesday evening, when the week's traffic is high.</summary>
    private static readonly Window Outage =
        new(Instant.Parse("2004-03-03T18:00:00Z"), Instant.Parse("2004-03-03T20:00:00Z"));

    public string Name => "outages";

    public string Description =>
        "The lightpath-hours lost in the Abilene week when each span in turn is cut for two hours. "
        + "Takes a program's path.";

    public Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        var path = Folders.Shared("data/networks/abilene.json");
        var network = NetworkFile.Read(path).WithWavelengths(Wavelengths);
        var losses = new List<(double During, double After)>();
        foreach (var span in network.Spans)
        {
            var (during, after) = HoursLost(network, Replay(path, span.Id));
            losses.Add((during, after));
            Print(span.Id, during, after);
        }

        Print("All", losses.Sum(loss => loss.During), losses.Sum(loss => loss.After));
        return Task.CompletedTask;
    }

    private static void Print(string name, double during, double after) =>
        Console.WriteLine($"{name,-20}{during,8:0.0} during the cut, {after,8:0.0} after it");

    private static Event[] Replay(string network, string span)
    {
        using var folder = new ScratchFolder();
        var cut = folder.Write("cut.jsonl", $$"""
            {"type":"span.fail","id":"{{span}}","at":"{{Outage.Start}}"}
            {"type":"span.repair","id":"{{span}}","at":"{{Outage.End}}"}
            """);
        string[] inputs = [network, Folders.Shared("data/traces/abilene-week.csv"), cut];
        string[] options = ["--scale", "2000", "--wavelengths", $"{Wavelengths}", "--events", folder["events.jsonl"]];
        Executable.Run(["replay", .. inputs, .. options]).Succeed();
        return [.. File.ReadLines(folder["events.jsonl"]).Select(line => EventJson.Read(Encoding.UTF8.GetBytes(line)))];
    }

    private static (double During, double After) HoursLost(Network network, Event[] events)
    {
        var stream = new StreamState(network);
        var during = 0.0;
        var after = 0.0;
        foreach (var @event in events)
        {
            if (@event.Time > stream.Now)
            {
                var dark = stream.Bookings.Values.Where(booking => booking.Working is null);
                var lost = dark.Sum(booking => HoursDue(booking.Demand, stream.Now, @event.Time));
                if (stream.Network.Down.Count > 0)
                    during += lost;
                else
                    after += lost;
                stream.AdvanceTo(@event.Time);
            }

            stream.Take(@event);
        }

        return (during, after);
    }

    private static double HoursDue(Demand demand, Instant from, Instant to)
    {
        var due = Instant.Min(to, demand.Window.End) - Instant.Max(from, demand.Window.Start);
        return demand.Lightpaths * Math.Max(0, due.TotalHours);
    }
}
