namespace Simulator.Planning;

/// <summary>One circuit's claim on one link. It repeats what a scan needs, so that a scan seldom follows a reference.</summary>
/// <param name="CalledOnBy">For a shared backup, the failures that would put it to use. Null for a hold that is always in force.</param>
internal readonly record struct Hold(Window Window, Circuit Circuit, ImmutableArray<int> Wavelengths, int[]? CalledOnBy, int Lightpaths, bool IsBackup)
{
    public Way Way => IsBackup ? Circuit.Backup! : Circuit.Working;

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Ceiling => Wavelengths is [.., var highest] ? highest + 1 : 0;

    public static Hold Working(Circuit circuit) => new(circuit.Demand.Window, circuit, circuit.Working.Wavelengths, null, circuit.Demand.Lightpaths, false);

    public static Hold Backup(Network network, Circuit circuit) => new(
        circuit.Demand.Window, circuit, circuit.Backup!.Wavelengths, SharedAgainst(network, circuit.Demand, circuit.Working.Route), circuit.Demand.Lightpaths, true);

    /// <summary>What <see cref="CalledOnBy"/> is for the backup of a demand on this working route.</summary>
    public static int[]? SharedAgainst(Network network, Demand demand, Route working) =>
        demand.Protection == Protection.Shared ? network.Failures.Hitting(working) : null;

    /// <summary>Whether this hold and another can be in force at once, if they overlap in time.</summary>
    public bool Excludes(int[]? otherCalledOnBy) => CalledOnBy is null || otherCalledOnBy is null || CalledOnBy.AsSpan().ContainsAny(otherCalledOnBy);

    /// <summary>By start, then by demand: an order that does not depend on how the holds came to be.</summary>
    public int CompareTo(in Hold other) =>
        Window.Start != other.Window.Start ? Window.Start.CompareTo(other.Window.Start) : string.CompareOrdinal(Circuit.Demand.Id, other.Circuit.Demand.Id);
}
