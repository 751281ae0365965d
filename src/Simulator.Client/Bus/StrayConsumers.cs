using MassTransit;

namespace Simulator.Client;

/// <summary>
/// Finds what waits for events on a queue of the bus's own, where none ever comes: sagas, handlers, batch consumers,
/// and consumers that the container does not know. Only the bus's description of itself lists them all.
/// </summary>
internal static class StrayConsumers
{
    /// <param name="served">The consumers that get their events, whatever queues they have besides.</param>
    public static IEnumerable<Type> MessagesAwaitedOn(IBus bus, IEnumerable<Type> served)
    {
        var servedNames = served.Select(TypeCache.GetShortName).ToHashSet();
        var messagesByContext = typeof(Event).Assembly.GetExportedTypes()
            .Append(typeof(DaemonState))
            .Where(EventConsumers.IsOurs)
            .ToDictionary(message => TypeCache.GetShortName(typeof(ConsumeContext<>).MakeGenericType(message)));
        var awaited =
            from pipe in Scopes(bus.GetProbeResult().Results)
            let message = messagesByContext.GetValueOrDefault(Text(pipe, "outputType"))
            where message is not null && !Scopes(pipe).Any(part => servedNames.Contains(Text(part, "type")))
            select message;
        return awaited.Distinct();
    }

    /// <summary>Every dictionary in a tree of dictionaries and lists.</summary>
    private static IEnumerable<IDictionary<string, object>> Scopes(object tree) => tree switch
    {
        IDictionary<string, object> scope => scope.Values.SelectMany(Scopes).Prepend(scope),
        IEnumerable<object> list => list.SelectMany(Scopes),
        _ => [],
    };

    private static string Text(IDictionary<string, object> scope, string name) =>
        scope.TryGetValue(name, out var value) && value is string text ? text : "";
}
