using Microsoft.AspNetCore.Components.Forms;
using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>
/// Sends a file as <c>feed --lead all</c> would. Its rows may be rejected one by one; a fault in it stops them all.
/// </summary>
internal sealed class UploadForm : Form
{
    private const long MostUnpackedBytes = 8L * CommandBodies.MostBytes;
    private const string Advice = "send this with 'sldsim feed'";

    private readonly Network network;
    private readonly UploadFields fields;
    private readonly List<string> notes = [];
    private (string Name, byte[] Bytes)? received;
    private ILookup<(string? Type, string? Id), int?>? lines;

    public UploadForm(Network network)
        : this(network, new UploadFields())
    {
    }

    private UploadForm(Network network, UploadFields fields)
        : base("Upload a file", "Send", fields.All)
    {
        this.network = network;
        this.fields = fields;
        ExtrasTitle = "How to read it";
    }

    /// <summary>What the reader had to assume.</summary>
    internal override IEnumerable<string> Notes => notes.Select(fields.Reworded);

    /// <exception cref="FieldException">It is too large.</exception>
    public async Task Receive(IBrowserFile file, CancellationToken stop)
    {
        fields.File.Text = file.Name;
        received = null;
        if (file.Size > CommandBodies.MostBytes)
            throw new FieldException(fields.File, $"An upload may have {CommandBodies.MostMebibytes} MiB: {Advice}.");
        var bytes = new byte[file.Size];
        await using var stream = file.OpenReadStream(CommandBodies.MostBytes, stop);
        await stream.ReadExactlyAsync(bytes, stop);
        received = (file.Name, bytes);
    }

    internal override IReadOnlyList<Command> Commands(Instant now)
    {
        notes.Clear();
        if (received is not var (name, bytes) || name != fields.File.Text)
            throw new FieldException(fields.File, fields.File.IsEmpty ? "Choose a file." : "Choose this file again.");
        try
        {
            var fed = Read(name, bytes, now);
            lines = fed.ToLookup(each => KeyOf(each.Command), each => each.LineNumber);
            return [.. fed.Select(each => each.Command)];
        }
        catch (InputException fault)
        {
            throw Blamed(fault);
        }
    }

    internal override int? LineOf(string? type, string? id) =>
        lines?[(type, id)].Take(2).ToList() is [var only] ? only : null;

    internal override Refusal? RefusalIn(IReadOnlyList<Event> answer) => null;

    private static (string? Type, string? Id) KeyOf(Command command) =>
        (command.Type, (command as TargetedCommand)?.Id);

    /// <summary>A fault that a field can mend stands beside it, alone, since it often is that of every line.</summary>
    private FieldException Blamed(InputException failure)
    {
        foreach (var fault in failure.Faults.Select(each => each.ToString()))
        {
            if (fields.NamedIn(fault) is { } remedy)
                return new FieldException(remedy, fields.Reworded(fault));
        }
        var message = failure.Message.Replace("raise --max-unpacked", Advice, StringComparison.Ordinal);
        return new FieldException(fields.File, message);
    }

    private FedCommand[] Read(string name, byte[] bytes, Instant now)
    {
        var reading = fields.ReadOptions() with { MaxUnpackedBytes = MostUnpackedBytes, Note = notes.Add };
        var feeding = fields.FeedOptions(now).For(network) with { Lead = null };
        var feed = new CommandFeed([Formats.InputFile.Open(new MemoryStream(bytes), name, reading)], feeding);
        if (feed.IgnoresModes)
            notes.Add(DemandFile.ModeIgnored);
        if (feed.Count > CommandBodies.MostCommands)
        {
            var most = Words.Count(CommandBodies.MostCommands, "command");
            throw new InputException(name, $"an upload may hold {most}: {Advice}");
        }

        FedCommand[] commands = [.. feed];
        var findings = new Findings(name, tell: null);
        foreach (var fed in commands)
        {
            if (fed.Command is InvalidCommand invalid)
                findings.Fault(fed.LineNumber, column: null, value: null, invalid.Fault);
        }
        findings.Conclude();
        return commands;
    }
}
