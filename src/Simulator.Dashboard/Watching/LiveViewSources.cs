using System.Runtime.CompilerServices;

namespace Simulator.Dashboard;

/// <summary>Viewers and operators share one source of views. Each customer has its own, which goes with its token.</summary>
internal sealed class LiveViewSources(DaemonApi api)
{
    private readonly LiveViewSource whole = new(api, Caller.Unnamed);
    private readonly ConditionalWeakTable<Caller, LiveViewSource> ofCustomers = [];

    public LiveViewSource For(Caller caller) =>
        caller.Customer is null ? whole : ofCustomers.GetValue(caller, customer => new LiveViewSource(api, customer));
}
