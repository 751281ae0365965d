using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Reads the commands in a request's body, and bounds the memory that all such requests take.</summary>
internal sealed class CommandBodies
{
    public const int MostMebibytes = 32;
    public const int MostBytes = MostMebibytes << 20;
    public const int MostCommands = 100_000;
    private const int MostBytesInAll = 2 * MostBytes;
    private const int ChunkBytes = 16 << 10;

    private long held;

    /// <summary>
    /// One command, which may have many lines, or JSON Lines.
    /// Whatever is no command is an <see cref="InvalidCommand"/>.
    /// </summary>
    public static List<Command> Parse(ReadOnlyMemory<byte> body)
    {
        if (body.Span.StartsWith(Encoding.UTF8.Preamble))
            body = body[Encoding.UTF8.Preamble.Length..];
        if (IsOneValue(body.Span) || !Lines(body).Any(LooksLikeObject))
            return [CommandJson.Read(body[Ascii.Trim(body.Span)])];
        if (Lines(body).Skip(MostCommands).Any())
        {
            var most = Words.Count(MostCommands, "command");
            throw TooLarge($"A request may hold {most}. Nothing was done: send them in parts.");
        }
        return [.. Lines(body).Select(CommandJson.Read)];
    }

    /// <summary>The body counts against the bound until its commands are done with.</summary>
    /// <exception cref="BusyException">Other requests hold the memory.</exception>
    public async Task Use(HttpRequest request, Func<List<Command>, Task> use)
    {
        if (request.ContentLength > MostBytes)
            throw TooLarge($"A request may have {MostMebibytes} MiB, and a command 1 MiB. Nothing was done.");
        var aborted = request.HttpContext.RequestAborted;
        var body = new ArrayBufferWriter<byte>();
        try
        {
            while (true)
            {
                var count = await request.Body.ReadAsync(body.GetMemory(ChunkBytes), aborted);
                if (count == 0)
                    break;
                body.Advance(count);
                var heldByAll = Interlocked.Add(ref held, count);
                if (heldByAll > MostBytesInAll)
                    throw new BusyException();
            }
            await use(Parse(body.WrittenMemory));
        }
        finally
        {
            Interlocked.Add(ref held, -body.WrittenCount);
        }
    }

    /// <summary>Those that are not blank, trimmed.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Lines(ReadOnlyMemory<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            var end = rest.Span.IndexOf((byte)'\n');
            var line = end < 0 ? rest : rest[..(end + 1)];
            rest = rest[line.Length..];
            if (line[Ascii.Trim(line.Span)] is { IsEmpty: false } text)
                yield return text;
        }
    }

    private static bool LooksLikeObject(ReadOnlyMemory<byte> line) => line.Span is [(byte)'{', .., (byte)'}'];

    private static bool IsOneValue(ReadOnlySpan<byte> body)
    {
        var reader = new Utf8JsonReader(body, new JsonReaderOptions { AllowMultipleValues = true });
        try
        {
            return reader.Read() && reader.TrySkip() && !reader.Read();
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static BadHttpRequestException TooLarge(string message) =>
        new(message, StatusCodes.Status413PayloadTooLarge);
}
