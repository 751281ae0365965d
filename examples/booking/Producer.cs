using MassTransit;
using Microsoft.Extensions.Hosting;
using Simulator.Client;
using Simulator.Contracts;

namespace Booking;

/// <summary>Turns each line of standard input into a command, in each of MassTransit's three ways.</summary>
public sealed class Producer(IBus bus, DaemonClient daemon, IHostApplicationLifetime lifetime) : BackgroundService
{
    private const string Usage = "Type: book ID SOURCE DESTINATION, cancel ID, or cut SPAN.";

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var started = new TaskCompletionSource();
        lifetime.ApplicationStarted.Register(started.SetResult);
        await started.Task.WaitAsync(stoppingToken);

        Console.WriteLine(Usage);
        while (await Task.Run(Console.ReadLine, stoppingToken).WaitAsync(stoppingToken) is { } line)
            await Obey(line.Split(' ', StringSplitOptions.RemoveEmptyEntries), stoppingToken);
        lifetime.StopApplication();
    }

    private Task Obey(string[] words, CancellationToken stop) => words switch
    {
        ["book", var id, var source, var destination] => Book(id, source, destination, stop),
        ["cancel", var id] => bus.Publish(new CancelDemand(id), stop),
        ["cut", var span] => bus.Send(new Fail(Part.Span, span), stop),
        _ => Console.Out.WriteLineAsync(Usage),
    };

    private async Task Book(string id, string source, string destination, CancellationToken stop)
    {
        try
        {
            // The daemon's clock may be a simulated one.
            var status = await daemon.GetStatus(stop);

            // With a messageId of its own, the command is safe to send again.
            var demand = new SubmitDemand(id, source, destination)
            {
                TearDown = status.Time + TimeSpan.FromDays(1),
                MessageId = $"book-{id}",
            };
            var client = bus.CreateRequestClient<SubmitDemand>();
            Response answer = await client.GetResponse<DemandAccepted, DemandRejected, CommandRefused>(demand, stop);
            var outcome = answer.Message switch
            {
                DemandRejected rejected => $"rejected as {rejected.Reason}",
                CommandRefused refused => $"refused as {refused.Reason}",
                _ => "accepted",
            };
            Console.WriteLine($"answer: {id} {(answer.IsRepeated() ? "was already" : "is")} {outcome}");
        }
        catch (Exception failure) when (failure is RequestException or DaemonException)
        {
            Console.WriteLine($"no answer for {id}, so book it again: {failure.Message}");
        }
    }
}
