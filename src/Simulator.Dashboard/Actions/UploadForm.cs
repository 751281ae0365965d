using Microsoft.AspNetCore.Components.Forms;
using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>
/// Sends a file as <c>feed --lead all</c> would. Its rows may be rejected one by one; a fault in it stops them all.
/// </summary>
internal sealed class UploadForm(Network network) : Form(
    "Upload a file",
    "Send",
    new Field("file", "Demands, a trace or commands", FieldKind.File) { Help = "CSV, Excel or JSON Lines, up to 32 MiB" },
    new Field("idPrefix", "Prefix for its ids", FieldKind.Text),
    new Field("shift", "Move its times, to start in an hour", FieldKind.Flag))
{
    private const long MostUnpackedBytes = 8L * CommandBodies.MostBytes;
    private const string Advice = "send this with 'sldsim feed'";

    private readonly List<string> notes = [];
    private byte[]? content;

    /// <summary>What the reader had to assume.</summary>
    public IReadOnlyList<string> Notes => notes;

    private Field FileField => Fields[0];

    private string IdPrefix => Fields[1].Text;

    private bool ShiftsTimes => Fields[2].Text != "";

    /// <exception cref="InputException">It is too large.</exception>
    public async Task Receive(IBrowserFile file, CancellationToken stop)
    {
        FileField.Text = file.Name;
        content = null;
        if (file.Size > CommandBodies.MostBytes)
            throw new InputException(file.Name, $"an upload may have {CommandBodies.MostMebibytes} MiB: {Advice}");
        var bytes = new byte[file.Size];
        await using var stream = file.OpenReadStream(CommandBodies.MostBytes, stop);
        await stream.ReadExactlyAsync(bytes, stop);
        content = bytes;
    }

    internal override IReadOnlyList<Command> Commands(Instant now)
    {
        notes.Clear();
        if (content is null)
            throw new InputException("File", "choose one first");

        var reading = new ReadOptions { MaxUnpackedBytes = MostUnpackedBytes, Note = notes.Add };
        var file = Formats.InputFile.Open(new MemoryStream(content), FileField.Text, reading);
        var inAnHour = now.Floor(TimeSpan.FromMinutes(1)) + TimeSpan.FromHours(1);
        var feeding = new FeedOptions
        {
            Lead = null,
            IdPrefix = IdPrefix,
            ShiftTo = ShiftsTimes ? inAnHour : null,
            HasModes = network.HasModes,
        };

        var feed = new CommandFeed([file], feeding);
        if (feed.IgnoresModes)
            notes.Add(DemandFile.ModeIgnored);

        if (feed.Count > CommandBodies.MostCommands)
        {
            var most = Words.Count(CommandBodies.MostCommands, "command");
            throw new InputException(FileField.Text, $"an upload may hold {most}: {Advice}");
        }
        return [.. feed.Select(fed => fed.Command)];
    }

    internal override Refusal? RefusalIn(IEnumerable<Event> answer) => null;

    internal override Field Blame(Refusal refusal) => FileField;
}
