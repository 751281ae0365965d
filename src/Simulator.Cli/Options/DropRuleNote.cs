namespace Simulator.Cli;

/// <summary>A plan that was made for partial drops may not fit switches that drop whole.</summary>
internal static class DropRuleNote
{
    /// <summary>In <c>verify</c>, where the plan's own rule replaces the network's. Null if that hides nothing.</summary>
    public static string? OnChecking(Plan plan, Network network) =>
        plan.Options.Drop == DropRule.Part && network.Drop == DropRule.Whole
            ? "The plan states --drop part, and is checked by that. The network drops whole: give --drop whole for its rule."
            : null;

    /// <summary>For <c>--plan</c>. Null if the rules agree.</summary>
    /// <param name="network">With the options applied.</param>
    public static string? OnServing(Plan? plan, Network network) =>
        plan is { Options.Drop: not DropRule.Whole } && network is { Drop: DropRule.Whole, HasCoarseSwitches: true }
            ? "--plan was made without --drop whole, which holds here, so some of its circuits may not fit the switches."
            : null;
}
