namespace Simulator.Dashboard.Tests;

/// <summary>
/// A triangle of 200 wavelengths, with a spur from C to D, at 10:00 on a morning in which much has happened.
/// It is shared by tests that only look.
/// </summary>
public sealed class BusySite : IAsyncDisposable
{
    public static readonly string LongId = $"order-{new string('x', 150)}-42";

    private Task<Site>? started;

    internal Task<Site> Site => started ??= Start();

    public async ValueTask DisposeAsync()
    {
        if (started is { IsCompletedSuccessfully: true })
            (await started).Dispose();
    }

    private static async Task<Site> Start()
    {
        var network = Given.Network("A-B:10 B-C:10 A-C:10 C-D:10", wavelengths: 200);
        var site = await Tests.Site.Start(network, token: null, "--algorithm", "first-fit");

        // While B-C and C-D are cut, from 08:30 to 09:30, A has one route to C and D has none.
        await site.Book("lost-backup", "08:00 09:00", "dedicated");
        await site.Book("never", "08:45 09:15", destination: "D");
        await site.Book("partly", "08:00 09:00", destination: "D");
        await Post("""{"type": "clock.advance", "to": "2030-01-07T08:30:00Z"}""");
        await Post("""{"type": "span.fail", "id": "B-C"}""", """{"type": "span.fail", "id": "C-D"}""");
        await Post("""{"type": "clock.advance", "to": "2030-01-07T09:30:00Z"}""");
        await Post("""{"type": "span.repair", "id": "B-C"}""", """{"type": "span.repair", "id": "C-D"}""");
        await Post("""{"type": "clock.advance", "to": "2030-01-07T10:00:00Z"}""");

        await site.Book("wide", "10:00 12:00", lightpaths: 150, source: "C", destination: "D");
        await site.Book("narrow", "10:00 14:00", source: "C", destination: "D");
        await site.Book("guarded", "10:00 12:00", "dedicated", lightpaths: 160, source: "C", destination: "A");
        for (var number = 10; number < 25; number++)
            await site.Book($"d{number}", "11:00 12:00", source: "D");
        await site.Book("d1", "15:00 16:00", source: "D");
        await site.Book(LongId, "10:00 11:00", source: "D");
        await Post(
            """
            {"type": "maintenance.schedule", "id": "splice", "spans": ["C-D"],
             "start": "2030-01-07T18:00:00Z", "end": "2030-01-07T22:00:00Z"}
            """,
            """
            {"type": "demand.submit", "id": "years", "source": "A", "destination": "B",
             "tearDown": "2038-03-04T00:00:00Z", "maxKm": 70, "owner": "acme", "tags": {"ticket": "T-9"}}
            """,
            """
            {"type": "demand.submit", "id": "nightly", "source": "A", "destination": "C",
             "setUp": "2030-01-08T00:00:00Z", "duration": "PT1H",
             "repeat": {"cron": "0 1 * * *", "until": "2030-01-11T00:00:00Z"}}
            """);
        return site;

        async Task Post(params string[] commands)
        {
            foreach (var command in commands)
                Assert.DoesNotMatch("command.refused|demand.rejected", (await site.Daemon.Post(command)).Body);
        }
    }
}
