using System.Diagnostics;
using Microsoft.Playwright;
using Simulator.Contracts;

namespace Simulator.Benchmarks;

/// <summary>
/// Each run is a new daemon that books, lights and ends two weeks of 20,000 demands, as fast as it can.
/// Opening a page has a cost of its own, which is given apart, so the weeks start once the daemon is at rest again.
/// The browser shares the machine, so the daemon's own processor time is given beside the wall time.
/// </summary>
internal sealed class OpenPage : IBenchmark
{
    public string Name => "dashboard";

    public string Description =>
        "How soon the page is usable with 20,000 bookings, and what it costs the daemon. [PROGRAM [ROUNDS]]";

    public async Task Run(string[] arguments)
    {
        MeasuredProgram.ChooseBy(arguments);
        using var driver = await Playwright.CreateAsync();
        await using var browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = Programs.Chromium });
        var week = Backbone.Week();

        await TimeToUse(browser, week);
        var rounds = arguments is [_, var given] ? int.Parse(given, null) : 3;
        for (var round = 1; round <= rounds; round++)
        {
            var alone = await Work(browser: null, week);
            var watched = await Work(browser, week);
            foreach (var (number, (without, with)) in alone.Zip(watched).Index())
            {
                Console.WriteLine(
                    $"Round {round}, week {number + 1}: "
                    + $"alone {without.Wall:0.0} s, {without.Processor:0.0} s of processor time; "
                    + $"with a page {with.Wall / without.Wall:0.000} "
                    + $"and {with.Processor / without.Processor:0.000} times that");
            }
        }
    }

    private static async Task TimeToUse(IBrowser browser, SubmitDemand[] week)
    {
        using var folder = new ScratchFolder();
        using var daemon = await Serve(folder, week);
        await daemon.Send(week);
        foreach (var which in new[] { "The daemon's first page", "Its second" })
        {
            var page = await browser.NewPageAsync();
            var usedBefore = await AtRest(daemon);
            var watch = Stopwatch.StartNew();
            await Open(page, daemon);
            var fullCount = page.GetByText($"of {week.Length:N0}");
            await fullCount.WaitForAsync();
            var shown = watch.Elapsed;
            await page.GetByLabel("Search the demands").FillAsync(week[^1].Id);
            await fullCount.WaitForAsync(new() { State = WaitForSelectorState.Detached });
            var searched = watch.Elapsed;
            var used = await AtRest(daemon) - usedBefore;
            Console.WriteLine(
                $"{which} shows the map and the list after {shown.TotalSeconds:0.00} s, "
                + $"and has answered a search after {searched.TotalSeconds:0.00} s, "
                + $"for {used:0.00} s of the daemon's processor time");
            await page.CloseAsync();
        }
    }

    private static async Task<List<(double Wall, double Processor)>> Work(IBrowser? browser, SubmitDemand[] week)
    {
        using var folder = new ScratchFolder();
        using var daemon = await Serve(folder, week);
        var page = browser is null ? null : await browser.NewPageAsync();
        if (page is not null)
            await Open(page, daemon);
        await AtRest(daemon);

        var took = new List<(double, double)>();
        foreach (var demands in new[] { week, Array.ConvertAll(week, Later) })
        {
            var watch = Stopwatch.StartNew();
            var usedBefore = await daemon.ProcessorSeconds();
            await daemon.Send([.. demands, new AdvanceClock(demands.Max(demand => demand.TearDown)!.Value)]);
            took.Add((watch.Elapsed.TotalSeconds, await daemon.ProcessorSeconds() - usedBefore));
        }
        if (page is not null)
        {
            await page.Locator(".status.finished").First.WaitForAsync();
            await page.CloseAsync();
        }
        return took;
    }

    /// <summary>Waits until the runtime has done its compiling in the background.</summary>
    /// <returns>The daemon's processor time then, in seconds.</returns>
    private static async Task<double> AtRest(DaemonProcess daemon)
    {
        const double IdleShare = 0.05;
        var used = await daemon.ProcessorSeconds();
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(1));
            var before = used;
            used = await daemon.ProcessorSeconds();
            if (used - before < IdleShare)
                return used;
        }
    }

    private static SubmitDemand Later(SubmitDemand demand) => demand with
    {
        Id = $"{demand.Id}~2",
        MessageId = $"{demand.Id}~2",
        SetUp = demand.SetUp + TimeSpan.FromDays(14),
        TearDown = demand.TearDown + TimeSpan.FromDays(14),
    };

    /// <summary>With first-fit no search runs, so the page's share is as large as it can be.</summary>
    private static async Task<DaemonProcess> Serve(ScratchFolder folder, SubmitDemand[] week)
    {
        var start = week.Min(demand => demand.SetUp) - TimeSpan.FromDays(1);
        var daemon = new DaemonProcess(
        [
            Folders.Shared("data/networks/germany50.json"),
            "--store", folder["store.db"],
            "--clock", "manual",
            "--start", $"{start}",
            "--algorithm", "first-fit",
        ]);
        await daemon.Serving();
        return daemon;
    }

    private static async Task Open(IPage page, DaemonProcess daemon)
    {
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        await page.GotoAsync(daemon.Url);
        await page.Locator(".map").WaitForAsync();
    }
}
