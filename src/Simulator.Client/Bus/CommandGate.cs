using MassTransit;
using MassTransit.Serialization;

namespace Simulator.Client;

/// <summary>
/// Puts a command in an envelope, and holds it back until there is a queue for it, and one for its answer.
/// </summary>
internal sealed class CommandGate(CommandQueue commands, ResponseQueue responses) : IPublishObserver, ISendObserver
{
    public Task PrePublish<T>(PublishContext<T> context) where T : class => Hold(context);

    public Task PreSend<T>(SendContext<T> context) where T : class => Hold(context);

    public Task PostPublish<T>(PublishContext<T> context) where T : class => Task.CompletedTask;

    public Task PublishFault<T>(PublishContext<T> context, Exception exception) where T : class => Task.CompletedTask;

    public Task PostSend<T>(SendContext<T> context) where T : class => Task.CompletedTask;

    public Task SendFault<T>(SendContext<T> context, Exception exception) where T : class => Task.CompletedTask;

    private async Task Hold<T>(SendContext<T> context) where T : class
    {
        if (context.Message is not Command)
            return;
        // Only an envelope tells the daemon where to answer, and the bus may be set to send raw JSON.
        context.Serializer = SystemTextJsonMessageSerializer.Instance;
        await commands.Ensure(context.CancellationToken);
        if (context.ResponseAddress == responses.Address)
            await responses.IsThere.WaitAsync(context.CancellationToken);
    }
}
