using System.Text.Json.Nodes;

namespace Simulator.Cli;

internal sealed class VerifyVerb : Verb
{
    private readonly Argument<string> networkPath = Inputs.Network(), demandsPath = Inputs.Demands();
    private readonly Argument<string> planPath = new("PLAN") { Description = "A plan, from sldsim or any other tool." };
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public VerifyVerb()
        : base("verify",
            "Checks a plan, recomputes its costs, and says what each single failure would lose. Options replace those that the plan states.")
    {
        Add(networkPath);
        Add(demandsPath);
        Add(planPath);
        AddOptions([json, .. planning.Rules, .. reading.All]);
    }

    public override Task<int> Run(Call call)
    {
        Call.CheckFiles([call.Get(networkPath), call.Get(demandsPath), call.Get(planPath)]);
        var network = NetworkFile.Read(call.Get(networkPath), reading.Read(call));
        var plan = PlanFile.Read(call.Get(planPath), reading.Read(call));
        plan = plan with { Options = planning.Read(call, plan.Options) };

        // Only a daemon's plan says which start each demand was given.
        var demands = plan.Circuits.Any(circuit => circuit.Window is not null)
            ? [.. DemandFile.Read(call.Get(demandsPath), reading.Read(call)).Select(row => row.Demand)]
            : DemandFile.ReadFixed(call.Get(demandsPath), reading.Read(call));
        var verdict = Verifier.Check(network, demands, plan);
        foreach (var note in verdict.Notes)
            call.Note(note);

        var summary = new Summary();
        AddFaults(summary, verdict.Faults);
        summary.AddDemands(verdict.Solution);
        summary.AddCost(verdict.Cost, plan.Options.Objective);
        summary.AddBound(verdict.Cost.Of(plan.Options.Objective), verdict.Faults.Count == 0 ? plan.Bound : null);
        summary.AddPorts(network, verdict.Solution, plan.Options);
        AddLosses(summary, verdict.Losses);
        summary.Print(call.Terminal, call.Get(json));
        return Task.FromResult(verdict.Faults.Count == 0 ? Exit.Done : Exit.Failed);
    }

    private static void AddFaults(Summary summary, IReadOnlyList<string> faults)
    {
        summary.Line("Plan", faults.Count == 0 ? "valid" : $"not valid: {Words.Count(faults.Count, "fault")}");
        summary.Table([faults.Count > Findings.MostFaults ? $"Fault (first {Findings.MostFaults})" : "Fault"],
            faults.Take(Findings.MostFaults).Select(fault => new[] { fault }));
        (summary.Json["valid"], summary.Json["faults"]) = (faults.Count == 0, List(faults));
    }

    private static void AddLosses(Summary summary, IReadOnlyList<Loss> losses)
    {
        const int Named = 3;
        var exposed = losses.SelectMany(loss => loss.Demands).DistinctBy(demand => demand.Id).ToList();
        summary.Line("Single failures", exposed.Count == 0
            ? "none would lose a demand"
            : $"could lose {Words.Count(exposed.Count, "demand")}, {exposed.Count(demand => demand.IsProtected):N0} of them protected");
        summary.Table(
            [losses.Count > PlanSummary.Shown ? $"Failure (worst {PlanSummary.Shown})" : "Failure", "Lightpaths", "Demands lost"],
            losses.Take(PlanSummary.Shown).Select(loss => new[]
            {
                $"{loss.Kind} {loss.Failure}",
                $"{loss.Lightpaths:N0}",
                string.Join(", ", loss.Demands.Take(Named).Select(demand => demand.Id))
                    + (loss.Demands.Count > Named ? $" and {loss.Demands.Count - Named:N0} more" : ""),
            }));
        summary.Json["failures"] = new JsonArray([.. losses.Select(loss => new JsonObject
        {
            [loss.Kind] = loss.Failure,
            ["lightpaths"] = loss.Lightpaths,
            ["lost"] = List(loss.Demands.Select(demand => demand.Id)),
        })]);
    }

    private static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
