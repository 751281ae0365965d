using System.Runtime.CompilerServices;

namespace Simulator.Dashboard;

/// <summary>
/// Viewers and operators share one source of views. Each customer has its own, which goes with its token.
/// A new stream gets new sources, since it may use a <c>seq</c> again.
/// </summary>
internal sealed class LiveViewSources(DaemonApi api)
{
    private readonly ConditionalWeakTable<Caller, LiveViewSource> byCaller = [];
    private readonly Lock gate = new();
    private string? stream;

    /// <exception cref="NotServingException">There is no state to show.</exception>
    public LiveViewSource For(Caller caller)
    {
        var viewer = caller.Customer is null ? Caller.Unnamed : caller;
        lock (gate)
        {
            var current = api.Stream;
            if (current != stream)
                byCaller.Clear();
            stream = current;
            return byCaller.GetValue(viewer, each => new LiveViewSource(api, each));
        }
    }
}
