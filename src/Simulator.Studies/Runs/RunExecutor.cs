using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Studies;

/// <summary>Does one run of a study, on the calling thread.</summary>
internal static class RunExecutor
{
    /// <summary>Bytes in and bytes out, here just as on a worker. A failure is an outcome like any other.</summary>
    /// <exception cref="OperationCanceledException">A search that was cut short has no outcome.</exception>
    public static byte[] Execute(byte[] payload, CancellationToken stop)
    {
        try
        {
            var spec = RunSpec.Read(payload);
            var started = ThreadClock.Read();
            var network = spec.ReadNetwork();
            var figures = spec.Kind switch
            {
                RunKind.Plan => RunPlan(spec, network, stop),
                RunKind.Replay => RunReplay(spec, network, stop),
                _ => RunSimulation(spec, network, stop),
            };
            stop.ThrowIfCancellationRequested();
            var seconds = Math.Round((ThreadClock.Read() - started).TotalSeconds, 3);
            return new RunOutcome([.. figures, new Figure(Measures.Seconds, seconds)]).Write();
        }
        catch (Exception failure)
        {
            stop.ThrowIfCancellationRequested();
            return RunOutcome.Failed(failure.Message).Write();
        }
    }

    private static List<Figure> RunPlan(RunSpec spec, Network given, CancellationToken stop)
    {
        var options = Planner.Resolve(given, spec.Options);
        var network = options.Apply(given);
        Demand[] demands = [.. spec.ReadDemands(network).Select(row => network.Sized(row.Demand))];
        var history = new SearchHistory();
        Action<SearchProgress>? follow = spec.FollowsSearch ? history.Take : null;
        var control = new SearchControl(spec.TimeLimit, follow, stop) { MayGiveUp = true };
        var solution = Planner.Solve(network, demands, options, control);
        stop.ThrowIfCancellationRequested();
        if (solution.Rejections.FirstOrDefault(each => !each.Refusal.Reason.IsBlocking) is { } unsound)
            throw new PlanningException($"Demand '{unsound.Demand.Id}' was rejected. {unsound.Refusal.Message}");

        var cost = Costing.Of(network, solution, options);
        var value = cost.Of(options.Objective);
        var gap = value == solution.Bound ? 0 : (value - solution.Bound) / solution.Bound;
        var offered = demands.Sum(demand => (double)demand.Size);
        int? colouredSpare = cost.Spare > 0 ? Planner.SpareByColouring(network, solution) : null;
        var counted = Planner.CountsAsThesis(options) ? Planner.CountedCost(network, solution, options) : value;
        var (correlation, overlap) = Simultaneity.Of(demands);
        return
        [
            .. FiguresOf(cost),
            .. Figure.IfKnown(Measures.Blocking, cost.Blocked / offered),
            .. FiguresOf(Stretch.Of(network, solution)),
            .. Figure.IfKnown(Measures.Bound, solution.Bound),
            .. Figure.IfKnown(Measures.Gap, gap),
            .. Figure.IfKnown(Measures.ColouredSpare, colouredSpare),
            .. Figure.IfKnown(Measures.ColouredChannels, cost.Working + colouredSpare),
            .. Figure.IfKnown(Measures.SparePerWorking, cost.Spare > 0 ? (double)cost.Spare / cost.Working : null),
            .. Figure.IfKnown(Measures.ColouredSparePerWorking, (double?)colouredSpare / cost.Working),
            .. Figure.IfKnown(Measures.Counted, counted),
            .. Figure.IfKnown(Measures.Correlation, correlation),
            .. Figure.IfKnown(Measures.Overlap, overlap),
            .. options.Objective == Objective.Ports ? PortFigures(network, solution, options) : [],
            .. history.Figures,
        ];
    }

    /// <summary>The ports of all nodes together and of each, split as in Kuri's Table 7.3.</summary>
    private static List<Figure> PortFigures(Network network, Solution solution, PlanningOptions options)
    {
        var nodes = Planner.CountsAsThesis(options)
            ? Planner.CountedPorts(network, solution, options)
            : TruePorts(network, solution, options);
        var ofNodes = new List<Figure>();
        foreach (var (ports, addDrop) in nodes)
        {
            var inOut = ports.Wavelength - addDrop;
            ofNodes.Add(new Figure(Measures.WavelengthAddDrop, addDrop, ports.Node));
            ofNodes.Add(new Figure(Measures.WavelengthInOut, inOut, ports.Node));
            if (ports.Band is not { } bandPorts || network.BandSize is not { } bandSize)
                continue;
            var bandAddDrop = inOut / bandSize;
            ofNodes.Add(new Figure(Measures.BandAddDrop, bandAddDrop, ports.Node));
            ofNodes.Add(new Figure(Measures.BandInOut, bandPorts - bandAddDrop, ports.Node));
        }

        var totals = ofNodes
            .GroupBy(figure => figure.Measure, figure => figure.Value)
            .Select(values => new Figure(values.Key, values.Sum()));
        return [.. totals, .. ofNodes];
    }

    private static (NodePorts Ports, int Clients)[] TruePorts(Network network, Solution solution, PlanningOptions options)
    {
        var clients = TerminalPeaks.Of(solution.Circuits.Select(circuit => circuit.Demand));
        return [.. NodePorts.OfAll(network, solution, options).Select(ports => (ports, clients.At(ports.Node)))];
    }

    private static List<Figure> RunReplay(RunSpec spec, Network network, CancellationToken stop)
    {
        var engine = new BookingEngine(network, spec.Options, new EngineSettings { Stop = stop });
        var feed = spec.OpenFeed(network, spec.ReadDemands(network));
        var state = engine.Start(feed.UsualStart);
        var accepted = 0L;
        var periods = new EndedPeriods(engine.Options.Objective);
        foreach (var decision in Replay.Run(engine, state, feed.Select(fed => fed.Command), feed.IsInOrder))
        {
            stop.ThrowIfCancellationRequested();
            periods.Take(decision, state);
            state = decision.State;
            accepted += decision.Events.OfType<DemandAccepted>().Sum(answer => (long)answer.ToDemand().Size);
        }

        var tally = Tally.OfRun(state, periods);
        var blocked = tally.Ledger.Blocked;
        return
        [
            .. FiguresOf(tally.Cost),
            .. Figure.IfKnown(Measures.Blocking, (double)blocked / (accepted + blocked)),
            .. FiguresOf(tally.Ledger.Stretch),
            .. Figure.IfKnown(Measures.Baseline, tally.Baseline),
            .. Figure.IfKnown(Measures.Rerouted, tally.Ledger.Rerouted),
            .. Figure.IfKnown(Measures.HoursLost, tally.LightpathHoursLost),
        ];
    }

    private static List<Figure> RunSimulation(RunSpec spec, Network network, CancellationToken stop)
    {
        var simulation = new Simulation(network, spec.Options, spec.Traffic!);
        var blocked = simulation.Replicate(0, stop).Sum();
        return [new Figure(Measures.Blocking, (double)blocked / simulation.Requests)];
    }

    private static Figure[] FiguresOf(Stretch stretch) => stretch.Routes == 0
        ? []
        : [new Figure(Measures.MeanStretch, stretch.Mean), new Figure(Measures.WorstStretch, stretch.Worst)];

    private static IEnumerable<Figure> FiguresOf(Cost cost) =>
        cost.Figures.SelectMany(figure => Figure.IfKnown(figure.Name, figure.Value));
}
