using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Deque.AxeCore.Playwright;

namespace Simulator.Dashboard.Tests;

/// <summary>One page, used as a person would, and all that went wrong on it.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const float Patience = 60_000;
    public const string WhatIf = "Show what would happen";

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

    public ILocator WhatIfLines => Dialog.Locator(".what-if li");

    public ILocator Toast => Page.Locator(".toast");

    public ILocator Region(string name) => Page.GetByRole(AriaRole.Region, new() { Name = name, Exact = true });

    /// <summary>A span on the map, by the start of what its tooltip says.</summary>
    public ILocator Span(string text) =>
        Page.Locator(".span", new() { HasTextRegex = new($"^\\s*{Regex.Escape(text)}") });

    public ILocator Field(string label) => Dialog.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task Press(string button) => Button(button).ClickAsync();

    /// <summary>Shows the fields that are folded away in the open form.</summary>
    public Task Unfold() => Dialog.Locator("form details").EvaluateAsync("details => details.open = true");

    public async Task Fill(params (string Label, string Text)[] fields)
    {
        foreach (var (label, text) in fields)
        {
            // A dialog moves the focus to its first field a moment after it opens.
            await Expect(Dialog.Locator("input:focus, select:focus, button:focus, summary:focus")).ToHaveCountAsync(1);
            await Field(label).EvaluateAsync("field => field.closest('details')?.setAttribute('open', '')");
            await Field(label).FillAsync(text);
        }
    }

    /// <summary>Fills in the open form, and presses its button.</summary>
    public async Task Submit(string button, params (string Label, string Text)[] fields)
    {
        await Fill(fields);
        await Dialog.GetByRole(AriaRole.Button, new() { Name = button, Exact = true }).ClickAsync();
    }

    /// <summary>The same, and waits until the form has closed.</summary>
    public async Task Confirm(string button, params (string Label, string Text)[] fields)
    {
        await Submit(button, fields);
        await Expect(Dialog).ToHaveCountAsync(0);
    }

    /// <summary>
    /// Blazor listens to a file input a round trip after it appears. Only a test is quicker than that.
    /// </summary>
    public async Task Choose(string path)
    {
        await Page.WaitForFunctionAsync("() => document.querySelector('[type=file]')?._blazorInputFileNextFileId >= 0");
        await Dialog.Locator("[type=file]").SetInputFilesAsync(path);
    }

    /// <summary>Waits, since a dialog grows as it opens, and two fields cannot be measured at one moment.</summary>
    public Task ExpectInOneColumn(string label, string other) => Wait.Until(async () =>
    {
        var upper = await Field(label).BoundingBoxAsync();
        var lower = await Field(other).BoundingBoxAsync();
        return upper?.X == lower?.X && upper?.Y < lower?.Y;
    });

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
