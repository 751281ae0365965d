namespace Simulator.Planning;

/// <summary>One way to route a demand: a working route and, if the demand is protected, a backup disjoint from it.</summary>
public sealed record RouteOption(Route Working, Route? Backup = null)
{
    internal static RouteOption Of(Circuit circuit) => new(circuit.Working.Route, circuit.Backup?.Route);

    /// <summary>The demand on these routes, with no wavelengths yet.</summary>
    public Circuit For(Demand demand) => new(demand, new Way(Working), Backup is null ? null : new Way(Backup));
}

/// <summary>A demand's options, shortest working route first, or why it has none.</summary>
internal readonly record struct Candidates(ImmutableArray<RouteOption> Options, Refusal? Refusal = null)
{
    public static Candidates None(Reason reason, string message) => new([], new Refusal(reason, message));
}
