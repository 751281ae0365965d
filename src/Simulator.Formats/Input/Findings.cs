namespace Simulator.Formats;

/// <summary>
/// What a reader has to say of one file: faults, which are thrown together, and notes on what it assumed or dropped.
/// </summary>
internal sealed class Findings(string file, Action<string>? tell)
{
    public const int MostFaults = 20;

    private const int MostExamples = 5;

    /// <summary>A fault that comes more often than this is said once.</summary>
    private const int MostRepeats = 3;

    private readonly OrderedDictionary<(string? Column, string Cause), Repeats> faults = [];
    private readonly HashSet<string> told = [];
    private readonly OrderedDictionary<string, Cases> tallies = [];
    private readonly Dictionary<string, string> remedies = [];

    public int FaultCount { get; private set; }

    /// <exception cref="InputException">This is the last fault that there is room for.</exception>
    public void Fault(int? line, string? column, string? value, string cause)
    {
        Add(new InputFault(file, cause) { Line = line, Column = column, Value = value });
        if (faults.Count >= MostFaults)
            throw Failure();
    }

    /// <summary>A fault past which the file cannot be read, with those found before it.</summary>
    public InputException Fatal(int? line, string cause)
    {
        Add(new InputFault(file, cause) { Line = line });
        return Failure();
    }

    /// <summary>Says something once, however often it comes up.</summary>
    public void Note(string note)
    {
        if (told.Add(note))
            tell?.Invoke(InputFault.Printable($"{file}: {note}."));
    }

    /// <summary>Takes off what <see cref="Note"/> added, so that a note can be said again of a whole folder.</summary>
    public static string WithoutFile(string told, string file) => told[$"{file}: ".Length..^".".Length];

    /// <summary>Counts a case of something, to be said at the end with its first few examples.</summary>
    public void Tally(string note, string example) => Tally(note, example, MostExamples);

    /// <summary>The same, where every case is to be named.</summary>
    public void List(string note, string example) => Tally(note, example, int.MaxValue);

    /// <summary>Gives a tally's note, should it be said, an ending on what the user can do.</summary>
    public void Advise(string note, string remedy) => remedies[note] = remedy;

    /// <summary>Throws the faults if there are any, and otherwise says what was tallied.</summary>
    public void Conclude()
    {
        if (faults.Count > 0)
            throw Failure();
        foreach (var (note, cases) in tallies)
            Note(remedies.TryGetValue(note, out var remedy) ? $"{note}: {cases}. {remedy}" : $"{note}: {cases}");
        tallies.Clear();
    }

    private void Tally(string note, string example, int mostExamples)
    {
        tallies.TryAdd(note, new Cases(mostExamples));
        tallies[note].Add(example);
    }

    private void Add(InputFault fault)
    {
        FaultCount++;
        var kind = (fault.Column, fault.Cause);
        faults.TryAdd(kind, new Repeats());
        faults[kind].Add(fault);
    }

    private InputException Failure()
    {
        var said = faults.Values.SelectMany(repeats => repeats.ToSay());
        return new InputException([.. said.OrderBy(fault => fault.Line ?? int.MaxValue).Take(MostFaults)]);
    }

    /// <summary>The faults of one column that have the same cause.</summary>
    private sealed class Repeats
    {
        private readonly List<InputFault> first = [];
        private readonly Cases otherLines = new(MostExamples);
        private int count;
        private int? lastLine;

        public void Add(InputFault fault)
        {
            count++;
            if (count <= MostRepeats)
                first.Add(fault);
            if (count > 1 && fault.Line != lastLine)
                otherLines.Add($"{fault.Line}");
            lastLine = fault.Line;
        }

        public List<InputFault> ToSay()
        {
            if (count <= MostRepeats)
                return first;

            var where = otherLines.Count > 1 ? $", on lines {otherLines}" : "";
            var cause = $"{first[0].Cause.TrimEnd('.')}. This comes {count - 1} more times{where}";
            return [first[0] with { Cause = cause }];
        }
    }

    private sealed class Cases(int mostExamples)
    {
        private readonly List<string> examples = [];
        private int others;

        public int Count => examples.Count + others;

        public void Add(string example)
        {
            if (examples.Count < mostExamples)
                examples.Add(example);
            else
                others++;
        }

        public override string ToString() => Names.List(others > 0 ? [.. examples, $"{others} more"] : examples);
    }
}
