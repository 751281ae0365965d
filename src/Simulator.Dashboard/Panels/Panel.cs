using System.Diagnostics;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace Simulator.Dashboard;

/// <summary>
/// A part of the page that follows the daemon.
/// It is drawn again only when its subject has changed, and then rests for a hundred times as long as the drawing took.
/// So a large network is shown less often, and takes no more from the daemon than a small one.
/// </summary>
public abstract class Panel : ComponentBase, IDisposable
{
    private const int RestFactor = 100;
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(3);

    private object? shown;
    private long shownAt;
    private TimeSpan lastDrawing;
    private TimeSpan rest;

    [Inject]
    private protected PageSession Session { get; set; } = null!;

    private protected LiveView View => Session.View;

    /// <summary>Whatever the drawing depends on.</summary>
    private protected virtual object? Subject => View;

    [Inject]
    private FormDialogs Dialogs { get; set; } = null!;

    [Inject]
    private IJSRuntime Browser { get; set; } = null!;

    public void Dispose()
    {
        Session.Changed -= Follow;
        GC.SuppressFinalize(this);
    }

    protected override void OnInitialized()
    {
        shown = (Subject, Session.Width);
        Session.Changed += Follow;
    }

    private protected Task Open(Form form) => Dialogs.Open(form);

    /// <summary>Calls a function of <c>dashboard.js</c>. A page that has gone has no need of it.</summary>
    private protected Task Script(string function) => Browser.InvokeVoidAsync(function).AsTask().Quietly();

    private void Follow(bool isAwaited)
    {
        var isResting = !isAwaited && Stopwatch.GetElapsedTime(shownAt) < rest;
        if (isResting || Equals(shown, (Subject, Session.Width)))
            return;
        shown = (Subject, Session.Width);
        shownAt = Stopwatch.GetTimestamp();
        StateHasChanged();

        // One slow drawing may be the compiler's or the collector's doing, so it takes two to lengthen the rest.
        var thisDrawing = Stopwatch.GetElapsedTime(shownAt);
        rest = new[] { lastDrawing * RestFactor, thisDrawing * RestFactor, LongestRest }.Min();
        lastDrawing = thisDrawing;
    }
}
