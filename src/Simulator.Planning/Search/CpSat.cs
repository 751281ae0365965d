using Google.OrTools.Sat;
using static System.FormattableString;

namespace Simulator.Planning.Search;

/// <summary>The planner's one use of OR-Tools, so its libraries are loaded only when a program is solved.</summary>
internal static class CpSat
{
    /// <summary>Each worker holds its own copy of the program.</summary>
    private const int MostEntriesOverAllWorkers = 2 * IntegerProgram.MostEntries;

    private const int MillisecondsBetweenStops = 50;

    private static readonly Lazy<bool> Loads = new(TryLoad);

    /// <summary>Whether its native library loads, as it does not on every platform. Asking loads it.</summary>
    public static bool IsAvailable => Loads.Value;

    /// <inheritdoc cref="IntegerProgram.Solve"/>
    public static SolverAnswer Solve(
        IntegerProgram program,
        StopRule stop,
        long seed,
        int threads,
        Action<long?, long>? watcher)
    {
        var least = program.LeastObjective();
        if (stop.Control.ShouldStop)
            return SolverAnswer.Unsolved(least);

        var model = Translate(program);
        using var solver = new CpSolver { StringParameters = Parameters(program, stop, seed, threads) };
        return Run(solver, model, watcher, stop.Control.Stop) switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => Solved(solver),
            CpSolverStatus.Infeasible => SolverAnswer.Infeasible,

            // A solver that has no bound yet gives 0, which is none for an objective that may be negative.
            CpSolverStatus.Unknown when least < 0 => SolverAnswer.Unsolved(least),
            CpSolverStatus.Unknown => SolverAnswer.Unsolved(Math.Max(least, Whole(solver.BestObjectiveBound))),
            _ => throw new InvalidOperationException($"The solver refused its program: {model.Validate()}"),
        };
    }

    private static SolverAnswer Solved(CpSolver solver) =>
        new([.. solver.Response!.Solution], Whole(solver.ObjectiveValue), Whole(solver.BestObjectiveBound));

    private static bool TryLoad()
    {
        try
        {
            new CpModel().Validate();
            return true;
        }
        catch (TypeInitializationException)
        {
            return false;
        }
    }

    private static string Parameters(IntegerProgram program, StopRule stop, long seed, int threads)
    {
        var workers = (int)Math.Clamp(MostEntriesOverAllWorkers / (program.Entries + 1), 1, threads);
        var limit = stop.Control.Remaining is { } left
            ? Invariant($"num_workers:{workers} max_time_in_seconds:{left.TotalSeconds:0.000}")
            : Invariant($"num_workers:1 max_deterministic_time:{stop.Budget:0.000000}");

        // Ctrl-C belongs to the host, which passes it on through the control.
        return Invariant($"{limit} random_seed:{seed & int.MaxValue} catch_sigint_signal:false linearization_level:2");
    }

    private static CpSolverStatus Run(
        CpSolver solver,
        CpModel model,
        Action<long?, long>? watcher,
        CancellationToken stop)
    {
        using var observer = new SolutionObserver(watcher);
        solver.SetBestBoundCallback(bound => watcher?.Invoke(null, Whole(bound)));

        // A stop that comes just before the search starts is lost, so it is repeated until the search ends.
        using var stopper = new Timer(_ => solver.StopSearch());
        using var onStop = stop.Register(() => stopper.Change(dueTime: 0, MillisecondsBetweenStops));
        return solver.Solve(model, observer);
    }

    private static CpModel Translate(IntegerProgram program)
    {
        var model = new CpModel();
        var proto = model.Model;
        foreach (var (least, most) in program.Variables)
            proto.Variables.Add(new IntegerVariableProto { Domain = { least, most } });

        foreach (var (least, sum, most) in program.Constraints)
        {
            var linear = new LinearConstraintProto
            {
                Vars = { Indexes(sum) },
                Coeffs = { Factors(sum) },
                Domain = { least, most },
            };
            proto.Constraints.Add(new ConstraintProto { Linear = linear });
        }

        if (program.Objective is { Count: > 0 } objective)
            proto.Objective = new CpObjectiveProto { Vars = { Indexes(objective) }, Coeffs = { Factors(objective) } };

        if (program.Hints is { Count: > 0 } hints)
        {
            var hinted = hints.Keys.Select(variable => variable.Index);
            proto.SolutionHint = new PartialVariableAssignment { Vars = { hinted }, Values = { hints.Values } };
        }
        return model;
    }

    private static IEnumerable<int> Indexes(IEnumerable<Addend> sum) => sum.Select(addend => addend.Variable.Index);

    private static IEnumerable<long> Factors(IEnumerable<Addend> sum) => sum.Select(addend => addend.Factor);

    private static long Whole(double value) => (long)Math.Round(value);

    private sealed class SolutionObserver(Action<long?, long>? watcher) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() =>
            watcher?.Invoke(Whole(ObjectiveValue()), Whole(BestObjectiveBound()));
    }
}
