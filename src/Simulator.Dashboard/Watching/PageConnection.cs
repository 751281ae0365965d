using Microsoft.AspNetCore.Components.Server.Circuits;
using BlazorCircuit = Microsoft.AspNetCore.Components.Server.Circuits.Circuit;

namespace Simulator.Dashboard;

/// <summary>
/// Whether a browser is at the other end of a page. Blazor keeps the page for a while after it has gone.
/// </summary>
internal sealed class PageConnection : CircuitHandler, IDisposable
{
    private CancellationTokenSource present = new();

    /// <summary>Is cancelled when the present connection goes down.</summary>
    public CancellationToken Lost => present.Token;

    public override Task OnConnectionDownAsync(BlazorCircuit circuit, CancellationToken cancellationToken)
    {
        using var lost = present;
        present = new CancellationTokenSource();
        lost.Cancel();
        return Task.CompletedTask;
    }

    public void Dispose() => present.Dispose();
}
