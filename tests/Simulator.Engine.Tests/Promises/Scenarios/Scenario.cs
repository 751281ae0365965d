using System.Text;

namespace Simulator.Engine.Tests;

/// <summary>A network, and commands for an engine that starts on it at 06:00. Any of them can be left out.</summary>
internal sealed record Scenario(Configuration Configuration, Network Network, ImmutableList<Command> Commands)
{
    /// <summary>Nearly all times lie on this grid, so that instants often coincide.</summary>
    public static readonly TimeSpan QuarterHour = TimeSpan.FromMinutes(15);

    /// <summary>The configuration's, with searches that are short enough to run at every step.</summary>
    public PlanningOptions Options => Configuration.Options with { Effort = 0.05, Threads = 1 };

    /// <summary>The network and the commands are in the forms that <c>sldsim replay</c> reads.</summary>
    public override string ToString()
    {
        var start = new ManualEngine(Network, Options).State;
        var network = ShownState.Of(start)["network"]!.ToJsonString();
        var commands = Commands.Select(command => Encoding.UTF8.GetString(CommandJson.Write(command)));
        return string.Join('\n', [$"Configuration: {Configuration.Name}", $"Network: {network}", .. commands]);
    }
}
