// Keeps each node's cross-connects as the daemon wants them. A file stands in for the devices.
//
//   Controller --switches FILE --broker amqp://localhost --server http://127.0.0.1:5280
//              [--name sldsim] [--broken Paris:0]

using Controller;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Simulator.Client;

// MassTransit reports its use to its makers unless told not to, and this variable overrides the call below.
Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");

var builder = Host.CreateApplicationBuilder(args);
var settings = builder.Configuration;

// It keeps no position, so every start begins with the daemon's state.
var options = new SldsimOptions { Name = settings["name"] ?? "sldsim", Token = settings["SLDSIM_TOKEN"] };

builder.Services.AddSingleton(new Switches(settings["switches"] ?? "switches.json", settings["broken"]));
builder.Services.AddMassTransit(bus =>
{
    bus.DisableUsageTelemetry();
    bus.AddSldsim(settings["server"] ?? "http://127.0.0.1:5280", options);
    bus.AddConsumer<CircuitController>();
    bus.UsingRabbitMq((context, rabbit) =>
    {
        rabbit.Host(new Uri(settings["broker"] ?? "amqp://localhost"));
        rabbit.ConfigureEndpoints(context);
    });
});
await builder.Build().RunAsync();
