namespace Simulator.Planning.Search;

/// <summary>An integer variable of a program.</summary>
internal readonly record struct Variable(int Index);

/// <summary>A variable with its coefficient in a sum.</summary>
internal readonly record struct Addend(Variable Variable, long Factor)
{
    public static implicit operator Addend(Variable variable) => new(variable, 1);

    public static implicit operator Addend((Variable Variable, long Factor) pair) => new(pair.Variable, pair.Factor);
}

/// <summary>
/// A linear program in integers, to be minimised. It is plain data, so building one loads no solver. It refuses to grow
/// past what the solver can hold in about a gigabyte.
/// </summary>
internal sealed class IntegerProgram
{
    /// <summary>
    /// The most variables and coefficients together. A caller that can count its own may refuse sooner.
    /// </summary>
    public const int MostEntries = 1_500_000;

    private readonly List<(long Least, long Most)> variables = [];
    private readonly List<(long Least, Addend[] Sum, long Most)> constraints = [];
    private readonly List<Addend> objective = [];
    private readonly Dictionary<Variable, long> hints = [];

    /// <summary>The variables and coefficients so far.</summary>
    public long Entries { get; private set; }

    public IReadOnlyList<(long Least, long Most)> Variables => variables;

    public IReadOnlyList<(long Least, Addend[] Sum, long Most)> Constraints => constraints;

    public IReadOnlyList<Addend> Objective => objective;

    public IReadOnlyDictionary<Variable, long> Hints => hints;

    /// <summary>What to tell a user whose problem needs more than <see cref="MostEntries"/>.</summary>
    public static PlanningException TooLarge()
    {
        var fault = FormattableString.Invariant($"its integer program would have over {MostEntries:N0} entries");
        var advice = "Use --algorithm auto, or fewer demands or --paths.";
        return new PlanningException($"This is too much for an exact method: {fault}. {advice}");
    }

    /// <exception cref="PlanningException">The program has grown too large.</exception>
    public Variable Integer(long least, long most, long? hint = null)
    {
        Grow(1);
        var variable = new Variable(variables.Count);
        variables.Add((least, most));
        if (hint is { } value)
            Hint(variable, value);
        return variable;
    }

    public Variable Boolean(bool? hint = null) =>
        hint is { } value ? Integer(0, 1, hint: value ? 1 : 0) : Integer(0, 1);

    public void AtMost(IEnumerable<Addend> sum, long most) => Between(long.MinValue, sum, most);

    public void AtLeast(IEnumerable<Addend> sum, long least) => Between(least, sum, long.MaxValue);

    public void Exactly(IEnumerable<Addend> sum, long value) => Between(value, sum, value);

    /// <exception cref="PlanningException">The program has grown too large.</exception>
    public void Between(long least, IEnumerable<Addend> sum, long most)
    {
        Addend[] addends = [.. sum];
        Grow(1 + addends.Length);
        constraints.Add((least, addends, most));
    }

    /// <summary>Adds to what is minimised.</summary>
    public void Charge(Variable variable, long price) => objective.Add(new Addend(variable, price));

    /// <summary>A value from a known solution. The solver does best when every variable has one.</summary>
    public void Hint(Variable variable, long value) => hints[variable] = value;

    /// <summary>The objective if each variable could take the end of its range that is best for it.</summary>
    public long LeastObjective() => objective.Sum(addend =>
    {
        var (least, most) = variables[addend.Variable.Index];
        return Math.Min(addend.Factor * least, addend.Factor * most);
    });

    /// <summary>
    /// Searches until the optimum is proved, the control says stop or, without a time limit, the work is spent.
    /// </summary>
    /// <param name="work">In the solver's deterministic units, each very roughly a second.</param>
    /// <param name="threads">
    /// Used only under a time limit. Otherwise one is, so that the result is the same everywhere.
    /// </param>
    /// <param name="watcher">Is told of each better objective value and bound, on any thread.</param>
    public SolverAnswer Solve(
        double work,
        long seed,
        int threads,
        SearchControl control,
        Action<long?, long>? watcher = null) =>
        CpSat.Solve(this, StopRule.FillingTime(control, work), seed, threads, watcher);

    private void Grow(int entries)
    {
        Entries += entries;
        if (Entries > MostEntries)
            throw TooLarge();
    }
}

/// <summary>What a solver found out about a program.</summary>
/// <param name="Values">The best solution, or null if it found none.</param>
/// <param name="Bound">
/// No solution has a lower objective. <see cref="long.MaxValue"/> if there is provably none.
/// </param>
internal sealed record SolverAnswer(long[]? Values, long Objective, long Bound)
{
    public static SolverAnswer Infeasible { get; } = Unsolved(bound: long.MaxValue);

    public bool IsInfeasible => Bound == long.MaxValue;

    public long this[Variable variable] => Values![variable.Index];

    /// <summary>The answer of a search that ended before it found a solution.</summary>
    public static SolverAnswer Unsolved(long bound) => new(Values: null, Objective: 0, bound);
}
