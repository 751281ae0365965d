using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Core;

/// <summary>What a demand would hold on one route, as its working route or as its backup, before any wavelengths are chosen.</summary>
/// <param name="CalledOnBy">As in <see cref="Hold"/>.</param>
internal readonly record struct Claim(Demand Demand, Route Route, int[]? CalledOnBy = null, bool IsBackup = false)
{
    public Window Window => Demand.Window;

    public ImmutableArray<Link> Fibres => Route.Fibres(Demand.Duplex);

    public static Claim Backup(Network network, Demand demand, Route working, Route backup) =>
        new(demand, backup, Hold.SharedAgainst(network, demand, working), IsBackup: true);

    /// <summary>
    /// A backup that is being taken. Only what is in force for certain stands in its way, and shared backups give way to it.
    /// </summary>
    public static Claim Switching(Demand demand, Route backup) => new(demand, backup, CalledOnBy: []);
}

/// <summary>Is told of the holds in the way of a claim.</summary>
internal interface IObstacles
{
    /// <summary>A hold keeps the claim off the wavelengths whose bits are set, counted from <paramref name="lowest"/>.</summary>
    void Block(in Hold hold, int lowest, ulong bits);

    /// <summary>
    /// A hold keeps the claim off the wavelengths from <paramref name="first"/> up to, and not with, <paramref name="end"/>.
    /// </summary>
    void BlockRange(in Hold hold, int first, int end);
}
