using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>Something that must hold in every scenario. A failure is shrunk to a few commands, and printed.</summary>
internal sealed class Property(Action<Scenario> check)
{
    /// <summary>How long CsCheck may look for a smaller failure. A test that passes spends none of it.</summary>
    private const int ShrinkingSeconds = 5;

    /// <summary>The scenario that a seed stands for, in every run and on every machine.</summary>
    public static Scenario Draw(Configuration configuration, int seed) =>
        ScenarioGen.In(configuration).Generate(RandomFor(configuration, seed), null, out _);

    public void Check(Configuration configuration, int seed)
    {
        if (FaultIn(Draw(configuration, seed)) is null)
            return;

        var smallest = WithoutNeedlessCommands(Shrink(configuration, seed));
        Assert.Fail($"{Seeds.Variable}={seed} fails, and so does this:\n{smallest}\n{FaultIn(smallest)}");
    }

    private static PCG RandomFor(Configuration configuration, int seed)
    {
        // Each configuration has a stream of its own. The state is mixed, since close states give close first draws.
        const ulong GoldenRatio = 0x9E3779B97F4A7C15;
        var stream = (uint)configuration.Name.Sum(letter => letter);
        return new PCG(stream, (ulong)seed * GoldenRatio);
    }

    /// <summary>CsCheck starts from the seed's scenario, and draws ever smaller ones that fail.</summary>
    private Scenario Shrink(Configuration configuration, int seed)
    {
        var smallest = Draw(configuration, seed);
        var start = RandomFor(configuration, seed).ToString();
        Assert.Throws<CsCheckException>(() =>
            ScenarioGen.In(configuration).Sample(check, seed: start, time: ShrinkingSeconds, threads: 1, print: Keep));
        return smallest;

        // The printer is the only place where CsCheck hands over what it has found.
        string Keep(Scenario found)
        {
            smallest = found;
            return "";
        }
    }

    /// <summary>CsCheck never edits a scenario, so a rare failure comes with many commands that play no part.</summary>
    private Scenario WithoutNeedlessCommands(Scenario failing)
    {
        var shortest = failing;
        for (var index = failing.Commands.Count - 1; index >= 0; index--)
        {
            var shorter = shortest with { Commands = shortest.Commands.RemoveAt(index) };
            if (FaultIn(shorter) is not null)
                shortest = shorter;
        }
        return shortest == failing ? failing : WithoutNeedlessCommands(shortest);
    }

    private Exception? FaultIn(Scenario scenario) => Record.Exception(() => check(scenario));
}
