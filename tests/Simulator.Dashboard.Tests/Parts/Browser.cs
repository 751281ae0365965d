namespace Simulator.Dashboard.Tests;

/// <summary>The system's Chromium, started when a test first needs it.</summary>
public sealed class Browser : IAsyncDisposable
{
    private IPlaywright? driver;
    private IBrowser? chromium;

    internal async Task<Tab> Open(string url, string fragment = "")
    {
        var program = Programs.Chromium;
        SetDefaultExpectTimeout(Tab.Patience);
        driver ??= await Playwright.CreateAsync();
        chromium ??= await driver.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var page = await chromium.NewPageAsync(new()
        {
            ViewportSize = new() { Width = 1440, Height = 900 },
            IgnoreHTTPSErrors = true, // A proxy's certificate is from the test's own authority.
        });
        var tab = new Tab(page, url);
        await page.GotoAsync(url + fragment);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (chromium is not null)
            await chromium.DisposeAsync();
        driver?.Dispose();
    }
}

[CollectionDefinition(nameof(Browser))]
public class OneBrowser : ICollectionFixture<Browser>;
