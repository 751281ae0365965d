namespace Simulator.Formats;

/// <summary>What an input holds.</summary>
public enum InputKind
{
    Demands,
    Trace,
    Commands,
}

/// <summary>A demands table, a trace or a file of commands, told apart by content. It can be read once.</summary>
public sealed class InputFile : IDisposable
{
    private readonly Source? source;
    private readonly Func<IReadOnlyList<DemandRow>> readRows;

    private InputFile(string name, Source? source, InputKind kind, Func<IReadOnlyList<DemandRow>> readRows)
    {
        Name = name;
        Kind = kind;
        this.source = source;
        this.readRows = readRows;
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public InputKind Kind { get; }

    /// <inheritdoc cref="ReadOptions.Note"/>
    internal Action<string>? Note { get; private init; }

    /// <summary>Opens a file, a folder of timed matrices, or <c>-</c> for standard input.</summary>
    /// <exception cref="InputException">It cannot be opened, or is none of the kinds.</exception>
    public static InputFile Open(string path, ReadOptions? options = null) => Directory.Exists(path)
        ? new InputFile(path, null, InputKind.Trace, () => SndlibTraffic.ReadFolder(path, options ?? new()))
        {
            Note = options?.Note,
        }
        : Open(Source.Open(path, options));

    /// <inheritdoc cref="Open(string, ReadOptions?)"/>
    public static InputFile Open(Stream stream, string name, ReadOptions? options = null) =>
        Open(new Source(stream, name, options));

    /// <summary>The rows of a table in file order, or the demands that a trace makes, by set-up.</summary>
    /// <exception cref="InputException">With the first twenty faults.</exception>
    public IReadOnlyList<DemandRow> ReadRows() => readRows();

    /// <summary>The lines of a file of commands that are not blank, each as soon as it has arrived.</summary>
    public IEnumerable<CommandLine> ReadCommands() => Kind == InputKind.Commands
        ? CommandFile.Read(source!)
        : throw new InvalidOperationException($"{Name} holds no commands.");

    /// <summary>
    /// The same rows, with the network's own names for the nodes that they name in another letter case.
    /// </summary>
    internal IReadOnlyList<DemandRow> ReadRows(NodeNames? nodes)
    {
        var rows = ReadRows();
        if (nodes is null)
            return rows;

        var findings = new Findings(Name, Note);
        DemandRow[] matched = [.. rows.Select(row => nodes.Match(row, findings))];
        findings.Conclude();
        return matched;
    }

    public void Dispose() => source?.Dispose();

    private static InputFile Open(Source source)
    {
        try
        {
            var file = Recognise(source);
            if (file.Kind != InputKind.Commands)
                source.Options.Met?.Invoke(Content.Traffic);
            if (file.Kind != InputKind.Demands && source.Options.TagColumns.Count > 0)
                source.Findings.Note("this is no table of demands, so --tags changes nothing in it");
            return file;
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    private static bool IsHeader(string[] cells) => DemandTable.Fits(cells) || WideTrace.Fits(cells);

    private static bool HoldsCommands(Source source) => source.Syntax switch
    {
        Syntax.Json => true,
        Syntax.Text => CommandFile.Fits(source) && DelimitedText.Separator(source, IsHeader) is null,
        _ => false,
    };

    private static bool HoldsSndlibMatrix(Source source) =>
        source.Syntax == Syntax.Xml || (source.Syntax == Syntax.Text && SndlibNative.Starts(source.Head));

    private static InputFile Recognise(Source source)
    {
        if (source.Syntax == Syntax.Json && GnpyRequests.Fit(source))
            return Holding(InputKind.Demands, new GnpyRequests(source).Read);
        if (HoldsCommands(source))
        {
            const string NoRows = "this is JSON, and a table or a trace is needed";
            return Holding(InputKind.Commands, () => throw new InputException(source.Name, NoRows));
        }
        if (HoldsSndlibMatrix(source))
        {
            var matrix = SndlibTraffic.Open(source);
            return Holding(matrix.IsTimed ? InputKind.Trace : InputKind.Demands, matrix.Read);
        }

        var matrices = SquareMatrix.In(source);
        var table = GnpySheets.Fit(source)
            ? GnpyServices.In(source)
            : Table.Open(source, IsHeaderOrMatrix, DemandTable.Wanted);
        if (MatrixOf(table.Header) is { } square)
            return Holding(InputKind.Demands, () => TrafficMatrix.Read(square, table));
        if (GnpyServices.Fit(table.Header) && DemandTable.Fits(table.Header))
            return Holding(InputKind.Demands, () => GnpyServices.Read(table));
        if (LongTrace.Fits(table.Header))
            return Holding(InputKind.Trace, () => LongTrace.Read(table));
        if (DemandTable.Fits(table.Header))
            return Holding(InputKind.Demands, () => DemandTable.Read(table));
        return Holding(InputKind.Trace, () => WideTrace.Read(table));

        SquareMatrix? MatrixOf(string[] cells) => matrices.Find(matrix => matrix.IsHeader(cells));

        bool IsHeaderOrMatrix(string[] cells) =>
            MatrixOf(cells) is { } found ? TrafficMatrix.Fits(found) : IsHeader(cells);

        InputFile Holding(InputKind kind, Func<IReadOnlyList<DemandRow>> readRows) =>
            new(source.Name, source, kind, readRows) { Note = source.Options.Note };
    }
}
