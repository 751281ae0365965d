using System.Collections.Immutable;

namespace Simulator.Daemon;

/// <summary>
/// The events as a customer sees them: those of its own demands and commands, and those of the network.
/// Any other type, such as one that is added later, is hidden.
/// </summary>
internal sealed class CustomerEvents(string customer, Func<string, bool> isOperatorsName, Func<EngineState> latest)
{
    private static readonly string[] OfNetwork = ["span.", "node.", "maintenance."];

    /// <summary>Null for one that it does not see.</summary>
    public byte[]? Show(byte[] json)
    {
        var header = EventHeader.Of(json);
        if (!Concerns(header, json))
            return null;
        var hasNoCause = header is { Command: null, By: null } && header.Demand is not null;
        return header.By == customer || hasNoCause ? json : EventJson.Write(WithoutOthers(EventJson.Read(json)));
    }

    private bool Concerns(EventHeader header, byte[] json) => header switch
    {
        { Demand: not null } => header.Owner == customer,
        { Type: "command.refused" } => header.By == customer,
        { Type: "command.withdrawn" } => ((CommandWithdrawn)EventJson.Read(json)).Sender == customer,
        _ => OfNetwork.Any(prefix => header.Type!.StartsWith(prefix, StringComparison.Ordinal)),
    };

    /// <summary>
    /// Another customer's command may move its bookings, and anyone's <c>messageId</c> may name a demand.
    /// </summary>
    private Event WithoutOthers(Event @event)
    {
        var by = @event.By is { } name && isOperatorsName(name) ? name : null;
        return (@event with { Command = null, By = by }) switch
        {
            MaintenanceScheduled work =>
                work with { Interrupts = Own(work.Interrupts), Unprotects = Own(work.Unprotects) },
            MaintenanceChanged work =>
                work with { Interrupts = Own(work.Interrupts), Unprotects = Own(work.Unprotects) },
            var other => other,
        };
    }

    private ImmutableArray<string>? Own(ImmutableArray<string>? demands)
    {
        var accepted = latest().DemandIds;
        return demands?.RemoveAll(id => !accepted.Contains(id, customer));
    }
}
