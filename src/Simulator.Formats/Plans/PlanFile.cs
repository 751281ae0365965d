namespace Simulator.Formats;

/// <summary>A plan as JSON.</summary>
public static class PlanFile
{
    private const int Version = 1;

    /// <summary>
    /// Reads a file, or standard input for <c>-</c>. Whether the plan holds together is not checked here.
    /// </summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static Plan Read(string path, ReadOptions? options = null)
    {
        using var source = Source.Open(path, options);
        return Read(source);
    }

    /// <summary>Reads a stream, and closes it. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public static Plan Read(Stream stream, string name, ReadOptions? options = null)
    {
        using var source = new Source(stream, name, options);
        return Read(source);
    }

    public static void Write(Plan plan, Stream stream)
    {
        using var layout = new JsonLayout(stream);
        layout.Number("version", Version);
        layout.Text("objective", plan.Options.Objective.Name());
        layout.Text("conversion", plan.Options.Conversion.Name());
        layout.Object("options", json => OptionsJson.Write(json, plan));
        BandsJson.WritePrices(layout, plan);
        layout.Number("bound", plan.Bound);
        layout.Object("cost", json => CostJson.Write(json, plan.Cost));
        SwitchJson.Write(layout, plan);
        layout.List("circuits", plan.Circuits, CircuitJson.Write);
        BandsJson.WriteGroups(layout, plan);
        layout.List("rejected", plan.Rejected, CircuitJson.Write);
        NetworkChangeJson.Write(layout, plan.NetworkChanges);
        SurveyJson.Write(layout, plan.Survey);
        layout.End();
    }

    internal static Plan Read(Source source)
    {
        var root = source.Syntax == Syntax.Json ? JsonTree.Read(source) : null;
        if (root?["circuits"] is not { } circuits)
            throw source.Findings.Fatal(null, "this is not a plan, which is a JSON object with 'circuits'");
        if (root["version"] is { } version && version.AsInteger(1) > Version)
        {
            var cause = $"the plan has version {version.Value}, which needs a later release of sldsim";
            throw source.Findings.Fatal(version.Line, cause);
        }

        var plan = new Plan(
            OptionsJson.Read(root),
            root["cost"] is { } cost ? CostJson.Read(cost) : new Cost(),
            [.. circuits.AsList().Select(CircuitJson.ReadCircuit)],
            [.. root["rejected"]?.AsList().Select(CircuitJson.ReadRejection) ?? []])
        {
            Bound = root["bound"]?.AsNumber(),
            NetworkChanges = NetworkChangeJson.Read(root),
            Survey = SurveyJson.Read(root),
        };
        plan = BandsJson.Read(root, plan);
        plan = SwitchJson.Read(root, plan);
        source.Findings.Conclude();
        return plan;
    }
}
