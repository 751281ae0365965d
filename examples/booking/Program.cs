// Books and cancels what is typed, and prints the circuits that come up and go down.
//
//   Booking --broker amqp://localhost --server http://127.0.0.1:5280 [--name sldsim] [--position FILE]

using Booking;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Simulator.Client;

// MassTransit reports its use to its makers unless told not to, and this variable overrides the call below.
Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");

var builder = Host.CreateApplicationBuilder(args);
var settings = builder.Configuration;
var options = new SldsimOptions
{
    Name = settings["name"] ?? "sldsim",
    Token = settings["SLDSIM_TOKEN"],
    PositionStore = settings["position"] is { } file ? new PositionFile(file) : null,
};

builder.Services.AddHostedService<Producer>();
builder.Services.AddMassTransit(bus =>
{
    bus.DisableUsageTelemetry();
    bus.AddSldsim(settings["server"] ?? "http://127.0.0.1:5280", options);
    bus.AddConsumer<CircuitConsumer>();
    bus.UsingRabbitMq((context, rabbit) =>
    {
        rabbit.Host(new Uri(settings["broker"] ?? "amqp://localhost"));
        rabbit.ConfigureEndpoints(context);
    });
});
await builder.Build().RunAsync();
