using Microsoft.AspNetCore.Components.Forms;
using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>Sends a file as <c>feed --lead all</c> would. Its rows may be rejected one by one; a fault in the file stops them all.</summary>
internal sealed class UploadForm() : Form(
    "Upload a file", "Send",
    new Field("file", "Demands, a trace or commands", FieldKind.File) { Help = "CSV, Excel or JSON Lines, up to 32 MiB" },
    new Field("idPrefix", "Prefix for its ids", FieldKind.Text),
    new Field("shift", "Move its times, to start in an hour", FieldKind.Flag))
{
    private readonly List<string> notes = [];
    private byte[]? content;

    /// <summary>What the reader had to assume.</summary>
    public IReadOnlyList<string> Notes => notes;

    private string FileName => Fields[0].Text;

    /// <exception cref="InputException">It is too large.</exception>
    public async Task Receive(IBrowserFile file, CancellationToken stop)
    {
        (Fields[0].Text, content) = (file.Name, null);
        if (file.Size > CommandBodies.MostBytes)
            throw new InputException(file.Name, $"an upload may have {CommandBodies.MostBytes >> 20} MiB: send this with 'sldsim feed'");
        var bytes = new byte[file.Size];
        await using var stream = file.OpenReadStream(CommandBodies.MostBytes, stop);
        await stream.ReadExactlyAsync(bytes, stop);
        content = bytes;
    }

    internal override IReadOnlyList<Command> Commands(Instant now)
    {
        notes.Clear();
        var reading = new ReadOptions { MaxUnpackedBytes = 8L * CommandBodies.MostBytes, Note = notes.Add };
        var file = Formats.InputFile.Open(new MemoryStream(content ?? throw new InputException("File", "choose one first")), FileName, reading);
        var shiftTo = Fields[2].Text == "" ? default(Instant?) : now.Floor(TimeSpan.FromMinutes(1)) + TimeSpan.FromHours(1);
        var feed = new CommandFeed([file], new FeedOptions { Lead = null, IdPrefix = Fields[1].Text, ShiftTo = shiftTo });
        return feed.Count <= CommandBodies.MostCommands
            ? [.. feed.Select(fed => fed.Command)]
            : throw new InputException(
                FileName, $"an upload may hold {Words.Count(CommandBodies.MostCommands, "command")}: send this with 'sldsim feed'");
    }

    internal override Refusal? RefusalIn(IEnumerable<Event> answer) => null;

    internal override Field Blame(Refusal refusal) => Fields[0];
}
