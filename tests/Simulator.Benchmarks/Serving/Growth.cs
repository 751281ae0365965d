using System.Diagnostics;
using Simulator.Contracts;

namespace Simulator.Benchmarks;

/// <summary>
/// The same work at one size and at ten times that, in a daemon on the manual clock. Each figure is the best of some rounds,
/// so that neither size pays for warming up. It uses only commands, so it can measure any release.
/// </summary>
internal sealed class Growth : IBenchmark
{
    private const int MostRounds = 8;

    /// <summary>No further round is begun after this, and one piece of work is given up.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan Year = TimeSpan.FromDays(365);

    public string Name => "growth";

    public string Description =>
        "How tear-downs, maintenance and a sliding demand grow at ten times the size. "
        + "Takes a program's path, and any of: tear-downs, maintenance, sliding.";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        Case[] cases =
            [new("tear-downs", 150, TearDowns), new("maintenance", 300, Maintenance), new("sliding", 876, Sliding)];
        foreach (var each in cases.Where(each => arguments.Length < 2 || arguments.Contains(each.Name)))
            await Measure(each);
    }

    private static async Task Measure(Case work)
    {
        using var folder = new ScratchFolder();
        var network = folder.Write("network.json", """
            {"nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "X"}, {"id": "Y"}, {"id": "P"}, {"id": "Q"}],
             "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 1}, {"id": "A-C", "a": "A", "b": "C", "km": 1},
                       {"id": "C-B", "a": "C", "b": "B", "km": 1}, {"id": "X-Y", "a": "X", "b": "Y", "km": 1},
                       {"id": "P-Q", "a": "P", "b": "Q", "km": 1, "wavelengths": 1}]}
            """);
        string[] options = ["--clock", "manual", "--start", $"{DemoTraffic.Start}", "--algorithm", "shortest"];
        using var daemon = new DaemonProcess([network, "--store", folder["store.db"], .. options]);
        await daemon.Serving();

        var now = DemoTraffic.Start;
        var small = double.PositiveInfinity;
        var large = double.PositiveInfinity;
        var began = Stopwatch.GetTimestamp();
        try
        {
            for (var round = 0; round < MostRounds && Stopwatch.GetElapsedTime(began) < Timeout; round++)
            {
                small = Math.Min(small, await Milliseconds(work.Size));
                large = Math.Min(large, await Milliseconds(10 * work.Size));
            }
            Console.WriteLine(
                $"{work.Name,-12} {work.Size:N0} in {small:0.0} ms, {10 * work.Size:N0} in {large:0.0} ms: "
                + $"{large / small:0.0} times");
        }
        catch (TimeoutException)
        {
            Console.WriteLine(
                $"{work.Name,-12} {work.Size:N0} in {small:0.0} ms, "
                + $"{10 * work.Size:N0} not in {Timeout.TotalSeconds} s");
        }

        // Afterwards the clock moves on until all that was booked has ended.
        async Task<double> Milliseconds(int size)
        {
            var (before, timed) = work.Commands(size, now);
            await daemon.Send(before);
            var started = Stopwatch.GetTimestamp();
            await daemon.Send(timed).WaitAsync(Timeout);
            var took = Stopwatch.GetElapsedTime(started);

            now += 3 * Year;
            await daemon.Send([new AdvanceClock(now), new Repair(Part.Span, "X-Y")]);
            return took.TotalMilliseconds;
        }
    }

    /// <summary>So many tear-downs, a minute apart, while as many bookings are cut off on another span.</summary>
    private static (Command[], Command[]) TearDowns(int size, Instant now)
    {
        var end = now + TimeSpan.FromMinutes(size);
        var ending = Enumerable.Range(1, size)
            .Select(each => Booking("A", "B", each, now, now + TimeSpan.FromMinutes(each)));
        var waiting =
            Enumerable.Range(1, size).Select(each => Booking("X", "Y", each, now, end + TimeSpan.FromHours(1)));
        return ([.. ending, .. waiting, new Fail(Part.Span, "X-Y")], [new AdvanceClock(end)]);
    }

    /// <summary>So many windows, an hour apart, each of which moves a booking.</summary>
    private static (Command[], Command[]) Maintenance(int size, Instant now)
    {
        var bookings = Hourly("A", "B", size, now);
        var windows =
            bookings.Select(each => new ScheduleMaintenance(each.Id, ["A-B"], each.SetUp!.Value, each.TearDown!.Value));
        return ([.. bookings], [.. windows]);
    }

    /// <summary>A demand of a year, which finds room only after so many hourly bookings.</summary>
    private static (Command[], Command[]) Sliding(int size, Instant now) =>
        ([.. Hourly("P", "Q", size, now)], [Booking("P", "Q", number: 0, now, now + 3 * Year) with { Duration = Year }]);

    private static List<SubmitDemand> Hourly(string source, string destination, int count, Instant now) =>
    [
        .. from hour in Enumerable.Range(1, count)
           let start = now + TimeSpan.FromHours(hour)
           select Booking(source, destination, hour, start, start + TimeSpan.FromMinutes(30)),
    ];

    private static SubmitDemand Booking(
        string source,
        string destination,
        int number,
        Instant setUp,
        Instant tearDown) =>
        new($"{source}{number}-{setUp}", source, destination) { SetUp = setUp, TearDown = tearDown };

    /// <param name="Commands">For a size and the time, those that prepare the work and those that are timed.</param>
    private sealed record Case(string Name, int Size, Func<int, Instant, (Command[] Before, Command[] Timed)> Commands);
}
