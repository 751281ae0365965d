using Simulator.Contracts;
using Simulator.Engine;
using Simulator.Planning.Literature;

namespace Simulator.Studies;

/// <summary>Does a job, on the calling thread.</summary>
internal static class RunExecutor
{
    /// <summary>Bytes in and bytes out, here just as on a worker. A failure is an outcome like any other.</summary>
    /// <exception cref="OperationCanceledException">A search that was cut short has no outcome.</exception>
    public static byte[] Execute(byte[] payload, CancellationToken stop)
    {
        try
        {
            var (job, started) = (RunSpec.Read(payload), ThreadClock.Now);
            var network = job.ReadNetwork();
            List<Figure> figures = job.Kind switch
            {
                RunKind.Plan => Plan(job, network, stop),
                RunKind.Replay => Book(job, network, stop),
                _ => Simulate(job, network, stop),
            };
            stop.ThrowIfCancellationRequested();
            return new RunOutcome([.. figures, new(Measures.Seconds, Math.Round((ThreadClock.Now - started).TotalSeconds, 3))]).Write();
        }
        catch (Exception failure)
        {
            stop.ThrowIfCancellationRequested();
            return RunOutcome.Failed(failure.Message).Write();
        }
    }

    private static List<Figure> Plan(RunSpec job, Network network, CancellationToken stop)
    {
        var (options, history) = (Planner.Resolve(network, job.Options), new SearchHistory());
        network = options.Apply(network);
        Demand[] demands = [.. job.ReadDemands(network).Select(row => row.Demand)];
        var solution =
            Planner.Solve(network, demands, options, new SearchControl(job.TimeLimit, job.FollowsSearch ? history.Take : null, stop));
        if (solution.Rejections.FirstOrDefault(each => !each.Refusal.Reason.IsBlocking) is { } unsound)
            throw new PlanningException($"Demand '{unsound.Demand.Id}' was rejected. {unsound.Refusal.Message}");

        var (cost, (correlation, overlap)) = (Costing.Of(network, solution, options), Simultaneity.Of(demands));
        var coloured = cost.Spare > 0 ? SpareColouring.Of(network, solution.Circuits) : default(int?);
        var value = cost.Of(options.Objective);
        return
        [
            .. Present(
            [
                .. cost.Figures,
                (Measures.Blocking, cost.Blocked / demands.Sum(demand => (double)demand.Lightpaths)),
                (Measures.Bound, solution.Bound),
                (Measures.Gap, value == solution.Bound ? 0 : (value - solution.Bound) / solution.Bound),
                (Measures.ColouredSpare, coloured),
                (Measures.ColouredChannels, cost.Working + coloured),
                (Measures.Correlation, correlation),
                (Measures.Overlap, overlap),
            ]),
            .. options.Objective == Objective.Ports ? Ports(network, solution, options) : [],
            .. history.Figures,
        ];
    }

    /// <summary>The ports of each node and of all together, split as in Kuri's Table 7.3.</summary>
    private static List<Figure> Ports(Network network, Solution solution, PlanningOptions options)
    {
        var clients = new NodePorts.Ends(solution.Circuits.Select(circuit => circuit.Demand).SelectMany(NodePorts.Directions));
        var figures = new List<Figure>();
        foreach (var ports in NodePorts.OfAll(network, solution, options))
        {
            var (node, inOut) = (ports.Node, ports.Wavelength - clients.At(ports.Node));
            figures.AddRange([new(Measures.WavelengthAddDrop, clients.At(node), node), new(Measures.WavelengthInOut, inOut, node)]);
            if ((ports.Band, inOut / network.BandSize) is ({ } all, { } ends))
                figures.AddRange([new(Measures.BandAddDrop, ends, node), new(Measures.BandInOut, all - ends, node)]);
        }
        var totals = figures.GroupBy(figure => figure.Measure, (measure, nodes) => new Figure(measure, nodes.Sum(each => each.Value)));
        return [.. totals, .. figures];
    }

    private static List<Figure> Book(RunSpec job, Network network, CancellationToken stop)
    {
        var (engine, feed) = (new BookingEngine(network, job.Options, new EngineSettings()), job.OpenFeed(job.ReadDemands(network)));
        var (state, accepted) = (engine.Start(feed.UsualStart), 0L);
        foreach (var decision in Replay.Run(engine, state, feed.Select(fed => fed.Command), feed.IsInOrder))
        {
            stop.ThrowIfCancellationRequested();
            state = decision.State;
            accepted += decision.Events.OfType<DemandAccepted>().Sum(answer => answer.Lightpaths);
        }

        var tally = Tally.Of(state);
        return Present(
        [
            .. tally.Cost.Figures,
            (Measures.Blocking, (double)tally.Ledger.Blocked / (accepted + tally.Ledger.Blocked)),
            (Measures.Baseline, tally.Baseline),
            (Measures.Rerouted, tally.Ledger.Rerouted),
            (Measures.HoursLost, tally.LightpathHoursLost),
        ]);
    }

    private static List<Figure> Simulate(RunSpec job, Network network, CancellationToken stop)
    {
        var simulation = new Simulation(network, job.Options, job.Traffic!);
        return [new(Measures.Blocking, (double)simulation.Replicate(0, stop).Sum() / simulation.Requests)];
    }

    private static List<Figure> Present((string Measure, double? Value)[] figures) =>
        [.. figures.Where(each => double.IsFinite(each.Value ?? double.NaN)).Select(each => new Figure(each.Measure, each.Value!.Value))];
}
