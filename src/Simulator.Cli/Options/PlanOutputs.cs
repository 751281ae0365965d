namespace Simulator.Cli;

/// <summary>The files that a plan can be written to, the same on every verb that makes one.</summary>
internal sealed class PlanOutputs
{
    private readonly Option<string?> json = Flag.Text("--out", "PLAN", "Writes the plan as JSON; - is standard output.");
    private readonly Option<string?> circuits =
        Flag.Text("--out-circuits", "CSV", "Writes a table with a row for each circuit and rejection.");
    private readonly Option<string?> links = Flag.Text("--out-links", "CSV", "Writes a table with a row for each fibre.");
    private readonly Option<string?> built =
        Flag.Text("--out-network", "FILE", "Writes the network, with any switches that the plan chose.");
    private readonly Option<string?> report = Flag.Text("--report", "HTML", "Writes one page to hand on, with the map, costs and loads.");

    public IEnumerable<Option> All => [json, circuits, links, built, report];

    public string?[] Paths(Call call) => [call.Get(json), call.Get(circuits), call.Get(links), call.Get(built), call.Get(report)];

    public bool HasReport(Call call) => call.Get(report) is not null;

    /// <summary>Writes the files that were asked for. None appears until all are written.</summary>
    public void Write(Call call, Network network, Solution solution, Plan plan, ReportNotes notes)
    {
        var asGraph = call.Get(built)?.EndsWith(".graphml", StringComparison.OrdinalIgnoreCase) == true;
        Action<Network, Stream> writeNetwork = asGraph ? NetworkFile.WriteGraphMl : NetworkFile.Write;
        using var planFile = Draft(call.Get(json), stream => PlanFile.Write(plan, stream));
        using var circuitsFile = Draft(call.Get(circuits), stream => PlanTables.WriteCircuits(network, solution, stream));
        using var linksFile = Draft(call.Get(links), stream => PlanTables.WriteLinks(network, solution, stream));
        using var networkFile = Draft(call.Get(built), stream => writeNetwork(network.WithSwitches(plan.Switches), stream));
        using var reportFile = Draft(call.Get(report), stream => notes.Write(network, solution, plan, stream));
        planFile?.Commit();
        circuitsFile?.Commit();
        linksFile?.Commit();
        networkFile?.Commit();
        reportFile?.Commit();
    }

    private static OutputFile? Draft(string? path, Action<Stream> write) => path is null ? null : OutputFile.Draft(path, write);
}
