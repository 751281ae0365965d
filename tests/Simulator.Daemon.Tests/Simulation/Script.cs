namespace Simulator.Daemon.Tests;

/// <summary>Random commands for one day, each with a messageId of its own.</summary>
internal static class Script
{
    public static Command[] For(Network network, Random random)
    {
        Protection[] protections = [Protection.None, Protection.None, Protection.Dedicated, Protection.Shared];
        var demands = Given.RandomDemands(random, network, count: 30, mostLightpaths: 2, protections);
        var commands = new Command[demands.Length];
        for (var index = 0; index < commands.Length; index++)
            commands[index] = Any(index) with { MessageId = $"m{index}", At = random.Next(4) == 0 ? Time() : null };
        return commands;

        Command Any(int index) => random.Next(20) switch
        {
            0 => new CancelDemand(demands[random.Next(index + 1)].Id),
            1 => new ChangeDemand(demands[random.Next(index + 1)].Id) { Lightpaths = random.Next(1, 4) },
            2 or 3 => new Fail(Part.Span, Span(), random.Next(2) == 0 ? Time() : null),
            4 => new Repair(Part.Span, Span()),
            5 => Maintenance($"work{index}", start: Time()),
            6 => new OptimizePlan(),
            7 => new WithdrawCommand($"m{random.Next(index + 1)}"),
            _ => Submit(demands[index]),
        };

        ScheduleMaintenance Maintenance(string id, Instant start) =>
            new(id, [Span()], start, start + TimeSpan.FromHours(1));

        string Span() => network.Spans[random.Next(network.Spans.Length)].Id;

        Instant Time() => Given.Time("06:00") + TimeSpan.FromMinutes(random.Next(12 * 60));
    }

    private static SubmitDemand Submit(Demand demand) => new(demand.Id, demand.Source, demand.Destination)
    {
        Lightpaths = demand.Lightpaths,
        SetUp = demand.Window.Start,
        TearDown = demand.Window.End,
        Protection = demand.Protection,
    };
}
