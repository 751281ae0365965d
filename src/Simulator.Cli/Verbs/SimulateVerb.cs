using System.Text.Json.Nodes;
using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class SimulateVerb : Verb
{
    private const int UsualReplications = 10, MostReplications = 100_000;

    private readonly Argument<string> networkPath = Inputs.NetworkOrBuiltIn();
    private readonly Option<int?> replications =
        Flag.Count("--replications", "N", "Independent runs at each load, which share the threads. [default: 10]", MostReplications);
    private readonly Option<string?> table = Flag.Text("--out", "FILE", "Writes a row for each load as CSV; - is standard output.");
    private readonly Option<string?> plot = Flag.Of(
        "--plot", "FILE.svg", "Plots blocking against load.", "a file that ends in .svg",
        text => text.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? text : null);
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly TrafficFlags traffic = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public SimulateVerb()
        : base("simulate", "Offers random arrivals, and measures the share that is blocked. --algorithm first-fit is by far the fastest.")
    {
        Add(networkPath);
        AddOptions([.. traffic.All, replications, table, plot, json, .. planning.All, .. reading.ForNetworks]);
    }

    public override Task<int> Run(Call call)
    {
        Call.CheckFiles([call.Get(networkPath)], call.Get(table), call.Get(plot));
        var (network, options) = (BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call)), planning.Read(call));
        Simulation[] simulations = [.. traffic.Read(call).Select(each => new Simulation(network, options, each))];
        var count = call.Get(replications) ?? UsualReplications;
        if (count == 1)
        {
            call.Note(
                $"With one replication, the interval comes from {Simulation.Batches} batches of it, which are only nearly independent.");
        }

        var curves = Measure(call, simulations, count, options.Threads);
        using var csv = call.Get(table) is { } csvPath ? OutputFile.Draft(csvPath, curves.WriteCsv) : null;
        using var svg = call.Get(plot) is { } svgPath
            ? OutputFile.Draft(
                svgPath, stream => curves.WritePlot($"{network.Name}, {options.Algorithm}", stream))
            : null;
        csv?.Commit();
        svg?.Commit();
        Summarise(curves, options, count).Print(call.Terminal, call.Get(json), outIsTaken: call.Get(table) == "-");
        return Task.FromResult(Exit.Done);
    }

    private static BlockingCurves Measure(Call call, Simulation[] simulations, int count, int threads)
    {
        var total = count * simulations.Sum(each => (double)each.Length);
        using var interruption = call.CatchInterruption();
        using var progress =
            new ProgressLine(call.Terminal, () => $"{simulations.Sum(each => each.Offered) / total:0%} of {total:N0} requests");
        try
        {
            return new BlockingCurves([.. simulations.Select(each => new BlockingPoint(each, each.Run(count, threads, interruption.Token)))]);
        }
        catch (OperationCanceledException)
        {
            throw new OperationCanceledException("The simulation was interrupted, and no file was written.");
        }
    }

    private static Summary Summarise(BlockingCurves curves, PlanningOptions options, int count)
    {
        var summary = new Summary();
        summary.Line("Algorithm", options.Algorithm + (curves.Points.All(point => point.Simulation.IsFast) ? ", on the fast path" : ""));
        summary.Count("Replications", "replications", count);
        summary.Table(["Erlangs", "Booked", "Requests", "Blocked", "95% interval"], curves.Points.Select(point => new[]
        {
            $"{point.Simulation.Traffic.Erlangs}", BlockingCurves.DescribeLead(point.Simulation.Traffic.Lead), $"{point.Simulation.Requests:N0}",
            Percent(point.Blocking.Mean), $"{Percent(point.Blocking.Low)} to {Percent(point.Blocking.High)}",
        }));
        summary.Json["points"] = new JsonArray([.. curves.Points.Select(point => Fill([], point.Simulation, point.Blocking))]);
        if (curves.Points is [var (simulation, blocking)])
            Fill(summary.Json, simulation, blocking);
        return summary;

        static string Percent(double share) => share is 0 or >= 0.001 ? $"{share:0.000%}" : $"{share:0.000000%}";
    }

    private static JsonObject Fill(JsonObject fields, Simulation simulation, Estimate blocking)
    {
        (fields["erlangs"], fields["lead"]) = (simulation.Traffic.Erlangs, Durations.Spell(simulation.Traffic.Lead));
        (fields["blocking"], fields["low"], fields["high"], fields["requests"]) =
            (blocking.Mean, blocking.Low, blocking.High, simulation.Requests);
        return fields;
    }
}
