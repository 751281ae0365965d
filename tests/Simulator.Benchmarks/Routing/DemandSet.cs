namespace Simulator.Benchmarks;

/// <summary>A network and demands to plan.</summary>
internal sealed record DemandSet(string Name, Network Network, IReadOnlyList<Demand> Demands)
{
    /// <summary>The two files named, or else the week of 20,000 demands on germany50 from the reference data.</summary>
    public static DemandSet From(string[] arguments) =>
        arguments is [var network, var demands, ..] ? Read(network, demands) : Reference("germany50.week-20000");

    public static DemandSet Reference(string name) =>
        Read(Folders.Shared($"data/networks/{name.Split('.')[0]}.json"), Folders.Shared($"data/demands/{name}.csv"));

    public static DemandSet Read(string network, string demands) =>
        new(Path.GetFileNameWithoutExtension(demands), NetworkFile.Read(network), DemandFile.ReadFixed(demands));
}
