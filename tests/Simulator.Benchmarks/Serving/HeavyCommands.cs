using System.Collections.Concurrent;
using System.Net.ServerSentEvents;
using MathNet.Numerics.Statistics;
using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Benchmarks;

/// <summary>
/// A set-up falls due every 20 ms, on a span of its own, while one heavy command is at work on germany50. Lateness is taken
/// at a subscriber to <c>/events</c>. It uses only commands and events, so it can measure any release.
/// </summary>
internal sealed class HeavyCommands : IBenchmark
{
    private const int Occurrences = 9960;
    private const int HoursInYear = 8760;

    private static readonly TimeSpan BetweenSetUps = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    /// <summary>
    /// A command that takes longer is given up, and the set-ups that it has held count as late until then.
    /// </summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    /// <summary>Set-ups are watched for this long, however soon the command is done.</summary>
    private static readonly TimeSpan LeastWatched = TimeSpan.FromSeconds(2);

    /// <summary>For the set-ups to be booked, and the first of them to warm the daemon up.</summary>
    private static readonly TimeSpan RunUp = TimeSpan.FromSeconds(3);

    private static readonly Instant Tomorrow = Instant.From(DateTime.UtcNow.Date.AddDays(2));

    public string Name => "heavy-commands";

    public string Description =>
        "How long a series, a batch, a search for a start and a recovery take, and how late set-ups are meanwhile. "
        + "Takes a program's path, and any of: series, series-at, batch, batch-at, sliding, cut.";

    private static Instant Now => Instant.From(DateTimeOffset.UtcNow);

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        Case[] cases =
        [
            new("series", [], Series()),
            new("series-at", [], Series(), Waits: true),
            new("batch", [], Batch()),
            new("batch-at", [], Batch(), Waits: true),
            new("sliding", HourlyBookings(), YearLong()),
            new("cut", WeekOfBookings(), new Fail(Part.Node, "Frankfurt")),
        ];
        foreach (var each in cases.Where(each => arguments.Length < 2 || arguments.Contains(each.Name)))
            await Measure(each);
    }

    private static async Task Measure(Case heavy)
    {
        using var folder = new ScratchFolder();
        var network = Folders.Shared("data/networks/germany50.json");
        using var daemon = new DaemonProcess([network, "--store", folder["store.db"]]);
        await daemon.Serving();
        await daemon.Send(heavy.Before.Concat(OwnSpan("P", "Q", wavelengths: null)));

        using var stop = new CancellationTokenSource();
        var arrivals = new ConcurrentDictionary<Instant, DateTimeOffset>();
        var watching = Watch(daemon, after: (long)(await daemon.Status())["seq"]!, arrivals, stop.Token);
        var start = Now + RunUp;
        var setUps = SetUps(from: start - RunUp / 3, until: start + Timeout);
        await daemon.Send(setUps);
        if (heavy.Waits)
            await daemon.Send([heavy.Command with { At = start }]);

        await Until(start + BetweenSetUps / 2);
        start = heavy.Waits ? start : Now;

        // The repair does nothing, and is answered after the command that waited.
        var sending = daemon.Send([heavy.Waits ? new Repair(Part.Node, "P") : heavy.Command]);
        await sending.WaitAsync(Timeout).Quietly();
        var took = sending.IsCompleted
            ? $"done in {(Now - start).TotalSeconds:0.00} s"
            : $"not done in {Timeout.TotalSeconds} s";
        var end = Instant.Max(Now, start + LeastWatched);
        await Until(end + TimeSpan.FromSeconds(1));
        await stop.CancelAsync();
        await watching.Quietly();

        var dueMeanwhile = setUps.Select(each => each.SetUp!.Value).Where(due => due >= start && due <= end);
        double[] late = [.. dueMeanwhile.Select(due => MillisecondsLate(due, arrivals))];
        var nearlyAll = late.QuantileCustom(0.99, QuantileDefinition.EmpiricalInvCDF);
        Console.WriteLine(
            $"{heavy.Name,-10} {took}. {late.Length:N0} set-ups: "
            + $"median {late.Median():0.0} ms, 99% within {nearlyAll:0.0} ms, the latest {late.Max():0.0} ms");
    }

    private static double MillisecondsLate(Instant due, ConcurrentDictionary<Instant, DateTimeOffset> arrivals) =>
        (arrivals.GetValueOrDefault(due, DateTimeOffset.UtcNow) - due.ToDateTimeOffset()).TotalMilliseconds;

    private static Task Until(Instant instant) =>
        Task.Delay(Instant.Max(instant, Now + TimeSpan.FromMilliseconds(1)) - Now);

    private static async Task Watch(
        DaemonProcess daemon, long after, ConcurrentDictionary<Instant, DateTimeOffset> arrivals, CancellationToken stop)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, $"/events?after={after}");
        request.Headers.Add("Accept", "text/event-stream");
        using var answer = await daemon.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stop);
        var parser = SseParser.Create(await answer.Content.ReadAsStreamAsync(stop), (_, json) => SetUpIn(json));
        await foreach (var item in parser.EnumerateAsync(stop))
        {
            if (item.Data is { } due)
                arrivals[due] = DateTimeOffset.UtcNow;
        }

        static Instant? SetUpIn(ReadOnlySpan<byte> json) =>
            json.IndexOf("\"circuit.up\""u8) >= 0 ? EventJson.Read(json).Time : null;
    }

    private static Command[] OwnSpan(string a, string b, int? wavelengths) =>
        [new AddNode(a), new AddNode(b), new AddSpan($"{a}-{b}", a, b, Km: 1) { Wavelengths = wavelengths }];

    private static List<SubmitDemand> SetUps(Instant from, Instant until)
    {
        var setUps = new List<SubmitDemand>();
        for (var due = from; due < until; due += BetweenSetUps)
            setUps.Add(new SubmitDemand($"probe{setUps.Count}", "P", "Q") { SetUp = due, TearDown = due + BetweenSetUps });
        return setUps;
    }

    private static SubmitDemand Series() => new("series", "Hamburg", "Muenchen")
    {
        Protection = Protection.Shared,
        SetUp = Tomorrow,
        Duration = Week,
        Repeat = new Repeat("* * * * *", Tomorrow + TimeSpan.FromMinutes(Occurrences)),
    };

    /// <summary>As many shared demands as a batch can hold, which all overlap.</summary>
    private static CommandBatch Batch()
    {
        var demands = Backbone.Week().Take(Limits.BatchCommands).Select((demand, place) => demand with
        {
            MessageId = null,
            Protection = Protection.Shared,
            SetUp = Tomorrow + TimeSpan.FromMinutes(place),
            TearDown = Tomorrow + TimeSpan.FromMinutes(place) + Week,
        });
        return new CommandBatch([.. demands]);
    }

    private static IEnumerable<Command> HourlyBookings()
    {
        var starts = Enumerable.Range(0, HoursInYear).Select(hour => Tomorrow + TimeSpan.FromHours(hour));
        var bookings = starts.Select(start => new SubmitDemand($"{start}", "X", "Y")
        {
            SetUp = start,
            TearDown = start + TimeSpan.FromMinutes(30),
        });
        return OwnSpan("X", "Y", wavelengths: 1).Concat(bookings);
    }

    /// <summary>It has room nowhere, so it tries to move others aside at as many starts as it may.</summary>
    private static SubmitDemand YearLong() => new("sliding", "X", "Y")
    {
        SetUp = Tomorrow,
        Duration = TimeSpan.FromHours(HoursInYear),
        TearDown = Tomorrow + TimeSpan.FromHours(1.5 * HoursInYear),
    };

    /// <summary>Every other one is shared.</summary>
    private static IEnumerable<Command> WeekOfBookings()
    {
        var week = Backbone.Week();
        var shift = Tomorrow - week.Min(demand => demand.SetUp)!.Value;
        return week.Select((demand, place) => demand with
        {
            SetUp = demand.SetUp + shift,
            TearDown = demand.TearDown + shift,
            Protection = place % 2 == 0 ? Protection.Shared : Protection.None,
        });
    }

    /// <param name="Before">What the daemon holds by then.</param>
    /// <param name="Waits">Whether the command is sent ahead, with <c>at</c>.</param>
    private sealed record Case(string Name, IEnumerable<Command> Before, Command Command, bool Waits = false);
}
