namespace Simulator.Cli;

/// <summary>The files that a plan can be written to, the same on every verb that makes one.</summary>
internal sealed class PlanOutputs
{
    private readonly Option<string?> planPath =
        Flag.Text("--out", "PLAN", "Writes the plan as JSON; - is standard output.");

    private readonly Option<string?> circuitsPath =
        Flag.Text("--out-circuits", "CSV", "Writes a table with a row for each circuit and rejection.");

    private readonly Option<string?> linksPath =
        Flag.Text("--out-links", "CSV", "Writes a table with a row for each fibre.");

    private readonly Option<string?> networkPath =
        Flag.Text("--out-network", "FILE", "Writes the network, with any switches that the plan chose.");

    private readonly Option<string?> reportPath =
        Flag.Text("--report", "HTML", "Writes one page to hand on, with the map, costs and loads.");

    public IEnumerable<Option<string?>> All => [planPath, circuitsPath, linksPath, networkPath, reportPath];

    /// <summary>Those that were asked for.</summary>
    public string[] Paths(Call call) => [.. All.Select(call.Get).OfType<string>()];

    public void CheckNames(Call call)
    {
        OutputFormat.Json.Check(call, planPath);
        OutputFormat.Csv.Check(call, circuitsPath);
        OutputFormat.Csv.Check(call, linksPath);
        OutputFormat.Network.Check(call, networkPath);
        OutputFormat.Html.Check(call, reportPath);
    }

    public bool HasNetwork(Call call) => call.Has(networkPath);

    public bool HasReport(Call call) => call.Has(reportPath);

    /// <summary>Writes the files that were asked for. None appears until all are written.</summary>
    /// <param name="summary">Only a report waits for it.</param>
    public void Write(
        Call call, Network network, Solution solution, Plan plan, ReportNotes notes, Lazy<Summary> summary)
    {
        using var planFile = Stage(planPath, WritePlan);
        using var circuitsFile = Stage(circuitsPath, stream => PlanTables.WriteCircuits(network, solution, stream));
        using var linksFile = Stage(linksPath, stream => PlanTables.WriteLinks(network, solution, stream));
        using var networkFile = Stage(networkPath, WriteBuiltNetwork);
        using var reportFile = Stage(reportPath, stream => notes.Write(network, solution, plan, summary.Value, stream));
        planFile?.Commit();
        circuitsFile?.Commit();
        linksFile?.Commit();
        networkFile?.Commit();
        reportFile?.Commit();

        OutputFile? Stage(Option<string?> path, Action<Stream> write) => FilePaths.Stage(call.Get(path), write);

        void WritePlan(Stream stream)
        {
            var stretch = notes.End?.Ledger.Stretch is { Routes: > 0 } lit
                ? new StatedStretch(lit.Routes, lit.Mean, lit.Worst)
                : null;
            var survey = PlanSurvey.Of(network, solution) with { Stretch = stretch };
            PlanFile.Write(plan with { Survey = survey }, stream);
        }

        void WriteBuiltNetwork(Stream stream) =>
            NetworkOutput.Write(call, network.WithSwitches(plan.Switches), call.Get(networkPath)!, stream);
    }
}
