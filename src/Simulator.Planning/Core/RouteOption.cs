namespace Simulator.Planning;

/// <summary>One way to route a demand: a working route and, if the demand is protected, a backup disjoint from it.</summary>
public sealed record RouteOption(Route Working, Route? Backup = null)
{
    /// <summary>The hops of both routes together.</summary>
    internal int Hops => Working.Hops + (Backup?.Hops ?? 0);

    internal Route[] Routes => Backup is null ? [Working] : [Working, Backup];

    /// <summary>The demand on these routes, with no wavelengths yet.</summary>
    public Circuit For(Demand demand) => new(demand, new Way(Working), Backup is null ? null : new Way(Backup));

    internal static RouteOption Of(Circuit circuit) => new(circuit.Working.Route, circuit.Backup?.Route);

    /// <summary>By the km of the working routes, and where those are equal by the backups'.</summary>
    internal bool IsShorterThan(RouteOption other, Network network)
    {
        var working = network.Km(Working);
        var otherWorking = network.Km(other.Working);
        if (working != otherWorking)
            return working < otherWorking;
        return Backup is not null && other.Backup is not null && network.Km(Backup) < network.Km(other.Backup);
    }

    internal Claim WorkingClaim(Demand demand) => Claim.Working(demand, Working);

    /// <summary>For an option that has a backup.</summary>
    internal Claim BackupClaim(Network network, Demand demand) => Claim.Backup(network, demand, Working, Backup!);

    /// <summary>The working claim, and then the backup's if there is one.</summary>
    internal Claim[] ClaimsOf(Network network, Demand demand) =>
        Backup is null ? [WorkingClaim(demand)] : [WorkingClaim(demand), BackupClaim(network, demand)];
}
