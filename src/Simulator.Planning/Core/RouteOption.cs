namespace Simulator.Planning;

/// <summary>One way to route a demand: a working route and, if the demand is protected, a backup disjoint from it.</summary>
public sealed record RouteOption(Route Working, Route? Backup = null)
{
    internal static RouteOption Of(Circuit circuit) => new(circuit.Working.Route, circuit.Backup?.Route);

    /// <summary>The demand on these routes, with no wavelengths yet.</summary>
    public Circuit For(Demand demand) => new(demand, new Way(Working), Backup is null ? null : new Way(Backup));
}
