namespace Simulator.Formats;

/// <summary>
/// What a reader has to say of one file: faults, which are thrown together, and notes on what it assumed or dropped.
/// </summary>
internal sealed class Findings(string file, Action<string>? tell)
{
    public const int MostFaults = 20;

    private const int MostExamples = 5;

    private readonly List<InputFault> faults = [];
    private readonly HashSet<string> told = [];
    private readonly OrderedDictionary<string, Cases> tallies = [];
    private readonly Dictionary<string, string> remedies = [];

    public int FaultCount => faults.Count;

    /// <exception cref="InputException">This is the last fault that there is room for.</exception>
    public void Fault(int? line, string? column, string? value, string cause)
    {
        faults.Add(new InputFault(file, cause) { Line = line, Column = column, Value = value });
        if (faults.Count >= MostFaults)
            throw Failure();
    }

    /// <summary>A fault past which the file cannot be read, with those found before it.</summary>
    public InputException Fatal(int? line, string cause)
    {
        faults.Add(new InputFault(file, cause) { Line = line });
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
    public void Tally(string note, string example)
    {
        if (!tallies.TryGetValue(note, out var cases))
        {
            cases = new Cases();
            tallies.Add(note, cases);
        }
        cases.Add(example);
    }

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

    private InputException Failure() => new([.. faults.OrderBy(fault => fault.Line ?? int.MaxValue)]);

    private sealed class Cases
    {
        private readonly List<string> examples = [];
        private int others;

        public void Add(string example)
        {
            if (examples.Count < MostExamples)
                examples.Add(example);
            else
                others++;
        }

        public override string ToString() => Names.List(others > 0 ? [.. examples, $"{others} more"] : examples);
    }
}
