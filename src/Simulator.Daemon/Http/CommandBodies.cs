using System.Buffers;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Reads the commands in a request's body, and bounds the memory that all such requests take together.</summary>
internal sealed class CommandBodies
{
    public const int MostMebibytes = 32;
    public const int MostBytes = MostMebibytes << 20;
    public const int MostCommands = 100_000;
    private const int MostBytesInAll = 2 * MostBytes;

    private long held;

    /// <summary>One command, which may have many lines, or JSON Lines. Whatever is no command is an <see cref="InvalidCommand"/>.</summary>
    public static List<Command> Parse(ReadOnlyMemory<byte> body)
    {
        body = body.Span.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body;
        if (IsOneValue(body.Span) || !Lines(body).Any(line => line.Span is [(byte)'{', .., (byte)'}']))
            return [CommandJson.Read(body[Ascii.Trim(body.Span)])];
        return Lines(body).Skip(MostCommands).Any()
            ? throw TooLarge($"A request may hold {Words.Count(MostCommands, "command")}. Nothing was done: send them in parts.")
            : [.. Lines(body).Select(CommandJson.Read)];
    }

    /// <summary>The body counts against the bound until its commands are done with.</summary>
    /// <exception cref="BusyException">Other requests hold the memory.</exception>
    public async Task Use(HttpRequest request, Func<List<Command>, Task> use)
    {
        if (request.ContentLength > MostBytes)
            throw TooLarge($"A request may have {MostBytes >> 20} MiB, and a command 1 MiB. Nothing was done.");
        var (body, taken) = (new ArrayBufferWriter<byte>(), 0);
        try
        {
            while (await request.Body.ReadAsync(body.GetMemory(16 << 10), request.HttpContext.RequestAborted) is > 0 and var count)
            {
                body.Advance(count);
                taken += count;
                if (Interlocked.Add(ref held, count) > MostBytesInAll)
                    throw new BusyException();
            }
            await use(Parse(body.WrittenMemory));
        }
        finally
        {
            Interlocked.Add(ref held, -taken);
        }
    }

    public static IEnumerable<ReadOnlyMemory<byte>> Lines(ReadOnlyMemory<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            var line = rest.Span.IndexOf((byte)'\n') is >= 0 and var end ? rest[..(end + 1)] : rest;
            rest = rest[line.Length..];
            if (line[Ascii.Trim(line.Span)] is { IsEmpty: false } text)
                yield return text;
        }
    }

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

    private static BadHttpRequestException TooLarge(string message) => new(message, StatusCodes.Status413PayloadTooLarge);
}
