namespace Simulator.Cli.Tests;

/// <summary>A scratch folder with a ring of four nodes, in which D-A is the long way, and three demands.</summary>
internal sealed class Square : IDisposable
{
    public Square()
    {
        Folder.Write("network.json", Given.Network("A-B:10 B-C:10 C-D:10 D-A:15"));
        Folder.Write("demands.csv", """
            id,source,destination,lightpaths,setUp,tearDown
            d1,A,C,2,2030-01-07T08:00:00Z,2030-01-07T10:00:00Z
            d2,A,B,1,2030-01-07T09:00:00Z,2030-01-07T12:00:00Z
            d3,B,C,2,2030-01-07T10:00:00Z,2030-01-07T12:00:00Z
            """);
    }

    public ScratchFolder Folder { get; } = new();

    public string Network => Folder["network.json"];

    public string Demands => Folder["demands.csv"];

    public string Plan => Folder["plan.json"];

    public Task<Sldsim> RunPlan(params string[] options) =>
        Sldsim.Run(["plan", Network, Demands, "--algorithm", "first-fit", "--out", Plan, .. options]);

    public Task<Sldsim> RunReplay(params string[] more) => Sldsim.Run(["replay", Network, Demands, .. more]);

    public Task<Sldsim> RunVerify(params string[] options) =>
        Sldsim.Run(["verify", Network, Demands, Plan, .. options]);

    public void Dispose() => Folder.Dispose();
}
