using System.Runtime.InteropServices;

namespace Simulator.Planning.Core;

/// <summary>
/// The states of the network in which a claim needs its channels. The network is either sound, or has one of its
/// <see cref="SingleFailures"/>. Two claims that have no state in common may hold the same channel.
/// </summary>
/// <remarks>Two values are equal only if one is a copy of the other.</remarks>
internal readonly record struct Scenarios
{
    private readonly int[]? failures;

    private Scenarios(int[] failures) => this.failures = failures;

    /// <summary>Every state, as for a working route or a dedicated backup.</summary>
    public static Scenarios All => default;

    /// <summary>The sound network alone, in which no shared backup is in use.</summary>
    public static Scenarios NoFailure { get; } = new([]);

    public bool IsAll => failures is null;

    /// <summary>The failures that call on a shared backup. Other claims list none.</summary>
    public ImmutableArray<int> Failures => ImmutableCollectionsMarshal.AsImmutableArray(failures ?? []);

    /// <summary>A bit for each failure, modulo 64. Scenarios whose bits do not meet do not meet.</summary>
    public ulong Bits
    {
        get
        {
            if (failures is null)
                return ulong.MaxValue;

            var bits = 0UL;
            foreach (var failure in failures)
                bits |= 1UL << failure;
            return bits;
        }
    }

    /// <summary>Those of the backup of a demand that works on this route.</summary>
    public static Scenarios OfBackup(Network network, Demand demand, Route working) =>
        demand.Protection == Protection.Shared ? new Scenarios(network.Failures.Hitting(working)) : All;

    public bool Includes(int failure) => failures is null || failures.AsSpan().Contains(failure);

    public bool Meets(Scenarios other) =>
        failures is null || other.failures is null || failures.AsSpan().ContainsAny(other.failures);
}
