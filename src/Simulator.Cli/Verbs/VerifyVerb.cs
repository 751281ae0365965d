using System.Text.Json.Nodes;
using Simulator.Engine;

namespace Simulator.Cli;

internal sealed class VerifyVerb : Verb
{
    /// <summary>How many of the demands that a failure loses are named in its row.</summary>
    private const int MostDemandsNamed = 3;

    private readonly Argument<string> networkPath = CommonArguments.Network();
    private readonly Argument<string> demandsPath = CommonArguments.Demands();
    private readonly Argument<string> planPath = new("PLAN") { Description = "A plan, from sldsim or any other tool." };

    private readonly Option<string[]> otherInputs = Flag.Repeatable(
        "--input",
        "FILE",
        "For the plan of a run: another table or file of commands that submitted demands to it. Repeatable.");

    private readonly FeedFlags feeding = new();
    private readonly Option<bool> json = CommonFlags.Json();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public VerifyVerb()
        : base("verify")
    {
        Description = "Checks a plan, recomputes its costs, and says what each single failure would lose. "
            + "Options replace those that the plan states. Exits with 1 if it is not valid.";
        Add(networkPath);
        Add(demandsPath);
        Add(planPath);
        AddOptions(json, otherInputs);
        AddGroup(OptionGroup.Feeding, feeding.All);
        AddGroup(OptionGroup.Planning, planning.Rules);
        AddGroup(OptionGroup.Reading, reading.All);
    }

    public override Task<int> Run(Call call)
    {
        FilePaths.Check([call.Get(networkPath), .. InputPaths(call), call.Get(planPath), reading.EquipmentPath(call)]);
        var network = Studies.BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var plan = PlanFile.Read(call.Get(planPath), reading.Read(call));
        var options = planning.Read(call, plan.Options);
        var (demands, durations) = ReadDemands(call, plan, NodeNames.Of(network));
        var verdict = Verifier.Check(network, demands, plan with { Options = options }, durations);
        foreach (var note in verdict.Notes)
            call.Note(note);
        call.NoteIfAny(verdict.Network.BeyondBand);
        if (options.Drop == plan.Options.Drop)
            call.NoteIfAny(DropRuleNote.OnChecking(plan, network));
        reading.NoteIdle(call);
        feeding.NoteIdle(call, reading);
        new IdlePlanningFlags(call, planning, verdict.Network, options).InVerify(demands, plan.IsLive);
        if (plan.IsLive && verdict.Faults.Count > 0)
        {
            call.Note(
                "If the run had other inputs, name each with --input, and give its --repeat, --shift and --id-prefix.");
        }

        var isValid = verdict.Faults.Count == 0;
        var summary = new Summary();
        AddFaults(summary, verdict.Faults);
        summary.AddDemands(network, verdict.Solution);
        summary.AddCost(verdict.Cost, options.Objective);
        if (isValid)
            summary.AddBound(verdict.Solution, verdict.Cost, options.Objective);
        summary.AddStretch(verdict.MeasureStretch());
        summary.AddPorts(verdict.Network, verdict.Solution.Held, options);
        AddLosses(summary, verdict.Losses, sizeHeader: network.HasModes ? "Gbit/s" : "Lightpaths");
        summary.Print(call.Terminal, call.Get(json));
        return Task.FromResult(isValid ? Exit.Done : Exit.Failed);
    }

    private static void AddFaults(Summary summary, IReadOnlyList<string> faults)
    {
        var title = faults.Count > Findings.MostFaults ? $"Fault (first {Findings.MostFaults})" : "Fault";
        summary.Line("Plan", faults.Count == 0 ? "valid" : $"not valid: {Words.Count(faults.Count, "fault")}");
        summary.Table([title], faults.Take(Findings.MostFaults).Select(fault => new[] { fault }));
        summary.Json["valid"] = faults.Count == 0;
        summary.Json["faults"] = Summary.JsonList(faults);
    }

    private static void AddLosses(Summary summary, IReadOnlyList<Loss> losses, string sizeHeader)
    {
        var exposed = losses.SelectMany(loss => loss.Demands).DistinctBy(demand => demand.Id).ToList();
        var exposedThoughProtected = exposed.Count(demand => demand.IsProtected);
        var verdict = exposed.Count == 0
            ? "none would lose a demand"
            : $"could lose {Words.Count(exposed.Count, "demand")}, {exposedThoughProtected:N0} of them protected";
        summary.Line("Single failures", verdict);

        var title = losses.Count > Summary.MostRows ? $"Failure (worst {Summary.MostRows})" : "Failure";
        summary.Table([title, sizeHeader, "Demands lost"], losses.Take(Summary.MostRows).Select(RowOf));
        summary.Json["failures"] = new JsonArray([.. losses.Select(JsonOf)]);
    }

    private static string[] RowOf(Loss loss)
    {
        var named = string.Join(", ", loss.Demands.Take(MostDemandsNamed).Select(demand => demand.Id));
        var others = loss.Demands.Count - MostDemandsNamed;
        var demands = others > 0 ? $"{named} and {others:N0} more" : named;
        return [$"{loss.Kind} {loss.Failure}", Summary.Number(loss.Gbps ?? loss.Lightpaths), demands];
    }

    private static JsonObject JsonOf(Loss loss) => Summary.WithoutNulls(new JsonObject
    {
        [loss.Kind] = loss.Failure,
        ["lightpaths"] = loss.Lightpaths,
        ["gbps"] = loss.Gbps,
        ["lost"] = Summary.JsonList(loss.Demands.Select(demand => demand.Id)),
    });

    private string[] InputPaths(Call call) => [call.Get(demandsPath), .. call.Get(otherInputs) ?? []];

    /// <summary>Only a daemon's plan says which start each demand was given, so only there may demands slide.</summary>
    private (IReadOnlyList<Demand> Demands, Dictionary<string, TimeSpan> Durations) ReadDemands(
        Call call, Plan plan, NodeNames nodes)
    {
        var options = reading.Read(call);
        var shapesAFeed = call.Has(otherInputs) || feeding.HasAny(call);
        if (!plan.IsLive)
        {
            if (shapesAFeed)
            {
                throw new CommandLineException(
                    "--input, --lead, --shift, --repeat and --id-prefix are for the plan of a run.");
            }
            return (DemandFile.ReadFixed(call.Get(demandsPath), options, nodes), []);
        }

        if (feeding.ShiftsToNow(call))
        {
            throw new CommandLineException(
                "--shift now has moved on since the run. Give the instant of its first command.");
        }

        using var first = InputFile.Open(call.Get(demandsPath), options);
        if (first.Kind != InputKind.Commands && !shapesAFeed)
        {
            var rows = first.ReadRows(nodes);
            var durations = rows
                .Where(row => row.Duration is not null)
                .ToDictionary(row => row.Demand.Id, row => row.Duration!.Value);
            return ([.. rows.Select(row => row.Demand)], durations);
        }

        var others = InputPaths(call).Skip(1).Select(path => InputFile.Open(path, options));
        var feed = new CommandFeed(others.Prepend(first), feeding.Read(call, now: default) with { Nodes = nodes });
        var submitted = new Submitted(feed.Select(fed => fed.Command));
        return (submitted.Demands, submitted.Durations);
    }
}
