using System.Text.Json;

namespace Simulator.Client;

/// <summary>Keeps the position in a small file, which is replaced whole. Its folder is made if need be.</summary>
public sealed class PositionFile(string path) : IPositionStore
{
    /// <exception cref="InvalidDataException">The file holds something else.</exception>
    public async Task<EventPosition?> Load(CancellationToken stop)
    {
        if (!File.Exists(path))
            return null;
        return Parse(await File.ReadAllBytesAsync(path, stop)) is { Stream: not null, Seq: >= 0 } position
            ? position
            : throw new InvalidDataException($"{path} holds no position in a daemon's events.");
    }

    public async Task Save(EventPosition position, CancellationToken stop)
    {
        var draft = $"{path}.new";
        new FileInfo(draft).Directory!.Create();
        await using (var file = File.Create(draft))
        {
            await JsonSerializer.SerializeAsync(file, position, MessageJson.Options, stop);
            file.Flush(flushToDisk: true);
        }
        File.Move(draft, path, overwrite: true);
    }

    private static EventPosition? Parse(byte[] json)
    {
        try
        {
            return JsonSerializer.Deserialize<EventPosition>(json, MessageJson.Options);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
