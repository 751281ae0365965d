namespace Simulator.Cli.Tests;

/// <summary>
/// A scratch folder with the <see cref="FlexRing"/> and two demands. On their shortest routes, x holds 6 slots of A-B
/// and 12 of B-C for two hours, and y holds 6 of A-B both ways for four.
/// </summary>
internal sealed class Ring : IDisposable
{
    public Ring()
    {
        Folder.Write("ring.json", FlexRing.Json);
        Folder.Write("demands.csv", """
            id,source,destination,gbps,duplex,setUp,tearDown
            x,A,C,400,,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            y,A,B,250,yes,2030-01-07T08:00:00Z,2030-01-07T12:00:00Z
            """);

        // One carrier of 400G still carries it, so its circuit stays up.
        Folder.Write("faster.jsonl", """{"type":"demand.change","id":"y","gbps":350,"at":"2030-01-07T11:00:00Z"}""");
    }

    public ScratchFolder Folder { get; } = new();

    public string Network => Folder["ring.json"];

    public string Demands => Folder["demands.csv"];

    /// <summary>Raises y from 3 lightpaths' worth to 4, for its last hour.</summary>
    public string Faster => Folder["faster.jsonl"];

    public Task<Sldsim> Run(string verb, params string[] more) =>
        Sldsim.Run([verb, Network, Demands, .. more, "--algorithm", "first-fit"]);

    public void Dispose() => Folder.Dispose();
}
