using System.Text;
using RabbitMQ.Client;

namespace Simulator.EndToEnd.Tests;

/// <summary>A connection to the broker, as any program or operator has it.</summary>
internal sealed class PlainClient(IConnection connection, IChannel channel, string name) : IDisposable
{
    public IChannel Channel => channel;

    public static async Task<PlainClient> Connect(string broker, string name)
    {
        var factory = new ConnectionFactory { Uri = new Uri(broker), AutomaticRecoveryEnabled = false };
        var connection = await factory.CreateConnectionAsync();
        var options = new CreateChannelOptions(
            publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true);
        return new PlainClient(connection, await connection.CreateChannelAsync(options), name);
    }

    /// <summary>A durable queue whose name starts with the daemon's. Returns the whole name.</summary>
    public async Task<string> Declare(string suffix, params (string Name, object? Value)[] arguments)
    {
        var queue = $"{name}.{suffix}";
        await channel.QueueDeclareAsync(
            queue, durable: true, exclusive: false, autoDelete: false, arguments.ToDictionary());
        return queue;
    }

    public Task BindToEvents(string queue) => channel.QueueBindAsync(queue, $"{name}.events", "#");

    public Task Delete(string suffix) => channel.QueueDeleteAsync($"{name}.{suffix}");

    public async Task Send(
        string body, BasicProperties? properties = null, string to = "commands", string routingKey = "")
    {
        var bytes = Encoding.UTF8.GetBytes(body);
        await channel.BasicPublishAsync($"{name}.{to}", routingKey, mandatory: false, properties ?? new(), bytes);
    }

    /// <summary>Waits for the next message in a queue.</summary>
    public async Task<(JsonNode Body, IReadOnlyBasicProperties Properties)> Take(string queue, bool acknowledge = true)
    {
        BasicGetResult? message = null;
        await Wait.Until(async () =>
        {
            message = await channel.BasicGetAsync(queue, acknowledge);
            return message is not null;
        });
        return (JsonNode.Parse(message!.Body.Span)!, message.BasicProperties);
    }

    public void Dispose()
    {
        connection.AbortAsync().GetAwaiter().GetResult();
        connection.Dispose();
    }
}
