using System.Text;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Simulator.EndToEnd.Tests;

/// <summary>
/// A plain AMQP client with a durable queue of events. It drops repeats, and notes whatever breaks the promise of
/// order.
/// </summary>
internal sealed class Subscriber(IConnection connection, IChannel channel, string name) : IDisposable
{
    private readonly List<string> events = [];
    private readonly List<string> faults = [];

    /// <summary>Each event once. Fails the test if one came out of order, or changed when it came again.</summary>
    public string[] Events
    {
        get
        {
            lock (events)
            {
                Assert.Empty(faults);
                return [.. events];
            }
        }
    }

    public string? Stream { get; private set; }

    public static async Task<Subscriber> Start(string broker, string name)
    {
        var factory = new ConnectionFactory
        {
            Uri = new Uri(broker),
            NetworkRecoveryInterval = TimeSpan.FromMilliseconds(500),
        };
        var connection = await factory.CreateConnectionAsync();
        var channel = await connection.CreateChannelAsync();
        await channel.ExchangeDeclareAsync($"{name}.events", ExchangeType.Topic, durable: true);
        await channel.QueueDeclareAsync($"{name}.test", durable: true, exclusive: false, autoDelete: false);
        await channel.QueueBindAsync($"{name}.test", $"{name}.events", "#");
        await channel.BasicQosAsync(0, 1000, global: false);

        var subscriber = new Subscriber(connection, channel, name);
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += async (_, delivery) =>
        {
            subscriber.Take(delivery);
            await channel.BasicAckAsync(delivery.DeliveryTag, multiple: false);
        };
        await channel.BasicConsumeAsync($"{name}.test", autoAck: false, consumer);
        return subscriber;
    }

    public async Task<string[]> WaitFor(long count)
    {
        await Wait.Until(() => faults.Count > 0 || events.Count >= count, $"{count} events");
        return Events;
    }

    public async Task Send(byte[] body, string? contentType = null)
    {
        var properties = new BasicProperties { ContentType = contentType };
        await channel.BasicPublishAsync($"{name}.commands", routingKey: "", mandatory: false, properties, body);
    }

    public void Dispose()
    {
        connection.AbortAsync().GetAwaiter().GetResult();
        connection.Dispose();
    }

    private void Take(BasicDeliverEventArgs delivery)
    {
        var line = Encoding.UTF8.GetString(delivery.Body.Span);
        var json = JsonNode.Parse(line)!;
        var seq = (int)json["seq"]!;
        lock (events)
        {
            Stream = Encoding.UTF8.GetString((byte[])delivery.BasicProperties.Headers!["sldsim-stream"]!);
            if (seq == events.Count + 1)
                events.Add(line);
            else if (seq > events.Count || events[seq - 1] != line)
                faults.Add($"After {events.Count} events came {line}");
            if (delivery.RoutingKey != (string?)json["type"] || !delivery.BasicProperties.Persistent)
                faults.Add($"Not persistent, or with the routing key {delivery.RoutingKey}: {line}");
        }
    }
}
