using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;

namespace Simulator.Dashboard.Tests;

/// <summary>One page, used as a person would, and all that went wrong on it.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const float Patience = 60_000;

    public Tab(IPage page, string url)
    {
        Page = page;
        page.SetDefaultTimeout(Patience);
        page.PageError += (_, error) => Faults.Enqueue($"Script: {error}");
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                Faults.Enqueue($"Console: {message.Text}");
        };
        page.Request += (_, request) =>
        {
            if (!request.Url.StartsWith(url, StringComparison.Ordinal))
                Faults.Enqueue($"Loaded from elsewhere: {request.Url}");
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Faults { get; } = [];

    public ILocator Dialog => Page.GetByRole(AriaRole.Dialog);

    public ILocator Region(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    /// <summary>A span on the map, by the start of what its tooltip says.</summary>
    public ILocator Span(string text) => Page.Locator(".span", new() { HasTextRegex = new($"^\\s*{Regex.Escape(text)}") });

    public ILocator Field(string label) => Dialog.GetByLabel(label, new() { Exact = true });

    public Task Press(string button) =>
        Page.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();

    /// <summary>Fills in the open form, and presses its button.</summary>
    public async Task Submit(string button, params (string Label, string Text)[] fields)
    {
        if (fields.Length > 0)
            await Expect(Dialog.Locator("input:focus, select:focus, button:focus")).ToHaveCountAsync(1);
        foreach (var (label, text) in fields)
            await Field(label).FillAsync(text);
        await Dialog.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
    }

    /// <summary>Blazor listens to a file input a round trip after it appears. Only a test is quicker than that.</summary>
    public async Task Choose(string path)
    {
        await Page.WaitForFunctionAsync("() => document.querySelector('[type=file]')?._blazorInputFileNextFileId >= 0");
        await Dialog.Locator("[type=file]").SetInputFilesAsync(path);
    }

    /// <summary>Runs axe in light and in dark, and notes what it calls serious or critical.</summary>
    public async Task Audit()
    {
        const string Still = "* { transition: none !important; animation: none !important; }";
        await Page.AddStyleTagAsync(new() { Content = Still });
        foreach (var scheme in new[] { ColorScheme.Dark, ColorScheme.Light })
        {
            await Page.EmulateMediaAsync(new() { ColorScheme = scheme });
            var audit = await Page.RunAxe();
            foreach (var rule in audit.Violations.Where(rule => rule.Impact is "serious" or "critical"))
            {
                var culprit = rule.Nodes[0];
                Faults.Enqueue($"{scheme}, {rule.Id}: {culprit.Html} {culprit.Any.FirstOrDefault()?.Message}");
            }
        }
    }

    public void AssertNoFault() => Assert.True(Faults.IsEmpty, string.Join('\n', Faults));

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
