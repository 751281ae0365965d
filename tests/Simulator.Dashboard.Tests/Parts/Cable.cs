namespace Simulator.Dashboard.Tests;

/// <summary>The connection between a page and its daemon, which a test can pull and plug in again.</summary>
internal sealed class Cable(Tab tab)
{
    private const string Probe = "**/health/live";

    private const string KeepSocket = """
        window.WebSocket = class extends WebSocket {
          constructor(...address) { super(...address); window.lastSocket = this; }
        };
        """;

    public static async Task<Cable> Of(Tab tab)
    {
        await tab.Page.AddInitScriptAsync(KeepSocket);
        await tab.Page.ReloadAsync();
        return new Cable(tab);
    }

    /// <summary>Does something while the daemon hears nothing of the page.</summary>
    public async Task PulledDuring(Func<Task> edits)
    {
        var banner = tab.Page.Locator("#stale");
        await tab.Page.RouteAsync(Probe, route => route.AbortAsync());
        await tab.Page.EvaluateAsync("lastSocket.close()");
        await Expect(banner).ToBeVisibleAsync();
        await edits();
        await tab.Page.UnrouteAsync(Probe);
        await Expect(banner).ToBeHiddenAsync();
    }
}
