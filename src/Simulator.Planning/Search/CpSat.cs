using Google.OrTools.Sat;
using static System.FormattableString;

namespace Simulator.Planning.Search;

/// <summary>The one place that names OR-Tools, so its libraries are loaded only when a program is solved.</summary>
internal static class CpSat
{
    /// <summary>Each worker holds its own copy of the program.</summary>
    private const int MostEntriesOverAllWorkers = 2 * IntegerProgram.MostEntries;

    public static SolverAnswer Solve(
        IntegerProgram program, double work, long seed, int threads, SearchControl control, Action<long?, long>? watcher)
    {
        var least = program.Objective.Sum(each =>
            program.Variables[each.Variable.Index] is var range ? Math.Min(each.Factor * range.Least, each.Factor * range.Most) : 0);
        if (control.ShouldStop)
            return new SolverAnswer(null, 0, least);

        var model = Translate(program);
        var workers = (int)Math.Clamp(MostEntriesOverAllWorkers / (program.Entries + 1), 1, threads);
        var limit = control.Remaining is { } left
            ? Invariant($"num_workers:{workers} max_time_in_seconds:{left.TotalSeconds:0.000}")
            : Invariant($"num_workers:1 max_deterministic_time:{work:0.000000}");
        // Ctrl-C belongs to the host, which passes it on through the control.
        var parameters = Invariant($"{limit} random_seed:{seed & int.MaxValue} catch_sigint_signal:false linearization_level:2");
        using var solver = new CpSolver { StringParameters = parameters };
        using var observer = new Observer(watcher);
        solver.SetBestBoundCallback(bound => watcher?.Invoke(null, Whole(bound)));

        // A stop that comes just before the search starts is lost, so it is repeated until the search ends.
        CpSolverStatus status;
        using (var reminder = new Timer(_ => solver.StopSearch()))
        using (control.Stop.Register(() => reminder.Change(0, 50)))
            status = solver.Solve(model, observer);

        return status switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible =>
                new SolverAnswer([.. solver.Response!.Solution], Whole(solver.ObjectiveValue), Whole(solver.BestObjectiveBound)),
            CpSolverStatus.Infeasible => new SolverAnswer(null, 0, long.MaxValue),
            CpSolverStatus.Unknown => new SolverAnswer(null, 0, least < 0 ? least : Math.Max(least, Whole(solver.BestObjectiveBound))),
            _ => throw new InvalidOperationException($"The solver refused its program: {model.Validate()}"),
        };
    }

    private static long Whole(double value) => (long)Math.Round(value);

    private static CpModel Translate(IntegerProgram program)
    {
        var model = new CpModel();
        var proto = model.Model;
        foreach (var (least, most) in program.Variables)
            proto.Variables.Add(new IntegerVariableProto { Domain = { least, most } });
        foreach (var (least, sum, most) in program.Constraints)
        {
            var linear = new LinearConstraintProto { Vars = { Indexes(sum) }, Coeffs = { Factors(sum) }, Domain = { least, most } };
            proto.Constraints.Add(new ConstraintProto { Linear = linear });
        }
        if (program.Objective.Count > 0)
            proto.Objective = new CpObjectiveProto { Vars = { Indexes(program.Objective) }, Coeffs = { Factors(program.Objective) } };
        if (program.Hints.Count > 0)
        {
            var hinted = program.Hints.Keys.Select(variable => variable.Index);
            proto.SolutionHint = new PartialVariableAssignment { Vars = { hinted }, Values = { program.Hints.Values } };
        }
        return model;

        static IEnumerable<int> Indexes(IEnumerable<Addend> sum) => sum.Select(each => each.Variable.Index);

        static IEnumerable<long> Factors(IEnumerable<Addend> sum) => sum.Select(each => each.Factor);
    }

    private sealed class Observer(Action<long?, long>? watcher) : CpSolverSolutionCallback
    {
        public override void OnSolutionCallback() => watcher?.Invoke(Whole(ObjectiveValue()), Whole(BestObjectiveBound()));
    }
}
