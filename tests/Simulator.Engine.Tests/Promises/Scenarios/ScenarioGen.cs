using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>
/// Draws a small network and commands for it. To CsCheck, the scenario with fewer commands is the smaller.
/// </summary>
internal static class ScenarioGen
{
    private const int MostCommands = 160;

    public static Gen<Scenario> In(Configuration configuration) =>
        from length in Gen.Int[1, MostCommands]
        from network in NetworkGen.For(configuration)
        from disturbs in Chance.OneIn(4).Select(isCalm => !isCalm)
        from hasDuplex in Chance.OneIn(3).Select(isOneWay => !isOneWay)
        from scenario in Extend(new Scenario(configuration, network, []), length, disturbs, hasDuplex)
        select scenario;

    private static Gen<Scenario> Extend(Scenario scenario, int length, bool disturbs, bool hasDuplex)
    {
        if (scenario.Commands.Count == length)
            return Gen.Const(scenario);
        return
            from command in new CommandGen(scenario, disturbs, hasDuplex).Any
            let longer = scenario with { Commands = scenario.Commands.Add(command) }
            from whole in Extend(longer, length, disturbs, hasDuplex)
            select whole;
    }
}
