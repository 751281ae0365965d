using System.Reflection;
using MassTransit;
using MassTransit.Configuration;
using MassTransit.RabbitMqTransport.Configuration;
using MassTransit.Transports;
using Microsoft.Extensions.Logging;

namespace Simulator.Client;

/// <summary>Leads every command that a bus publishes, sends or requests to the daemon's exchange.</summary>
internal sealed class CommandRoutes(BusNames names, ILogger log) : IBusInstanceSpecification
{
    private static readonly MethodInfo RouteOfType =
        typeof(CommandRoutes).GetMethod(nameof(Route), BindingFlags.NonPublic | BindingFlags.Instance)!;

    /// <summary>
    /// MassTransit keeps one address for each type in a whole process, and lets it be mapped only once.
    /// </summary>
    private static Uri? sendAddress;

    public IEnumerable<ValidationResult> Validate() => [];

    public void Configure(IBusInstance busInstance)
    {
        var earlier = Interlocked.Exchange(ref sendAddress, new Uri($"exchange:{names.Commands}"));
        if (earlier is null)
            EndpointConvention.Map<Command>(TryGetSendAddress);

        var topology = busInstance.HostConfiguration.BusConfiguration.Topology;
        var records = typeof(Command).Assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(Command)));
        foreach (var record in records.OrderBy(Depth))
        {
            var route = RouteOfType.MakeGenericMethod(record);
            route.Invoke(this, BindingFlags.DoNotWrapExceptions, binder: null, [topology], culture: null);
        }

        if (busInstance.HostConfiguration is IRabbitMqHostConfiguration host)
        {
            var bus = busInstance.Bus;
            var responses = new ResponseQueue(bus.Address);
            var gate = new CommandGate(new CommandQueue(host, names, log), responses);
            bus.ConnectReceiveEndpointObserver(responses);
            bus.ConnectPublishObserver(gate);
            bus.ConnectSendObserver(gate);
        }
    }

    /// <summary>A base must have its name before a record that derives from it is looked at.</summary>
    private static int Depth(Type type) => type.BaseType is { } parent ? Depth(parent) + 1 : 0;

    private static bool TryGetSendAddress(out Uri address)
    {
        address = sendAddress!;
        return true;
    }

    private void Route<T>(ITopologyConfiguration topology) where T : class
    {
        topology.Message.GetMessageTopology<T>().SetEntityName(names.Commands);

        // Otherwise the exchange would be bound to itself, once for each base.
        topology.Publish.GetMessageTopology<T>().Exclude = typeof(T).IsAbstract;
    }
}
