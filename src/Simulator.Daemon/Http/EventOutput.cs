using System.Buffers;
using System.IO.Pipelines;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>
/// Writes events to a response as they were published. It goes at the reader's pace, and holds little.
/// </summary>
internal static class EventOutput
{
    /// <summary>The server takes up to 64 KiB that are not yet sent, and then makes a flush wait.</summary>
    private const int FlushBytes = 16 << 10;

    /// <summary>Left to itself, the system takes megabytes for a reader who reads nothing.</summary>
    private const int SocketBytes = 128 << 10;

    /// <summary>A proxy drops a connection that is silent for long.</summary>
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    public static async Task Lines(HttpContext http, IEnumerable<byte[]> events, CancellationToken stop = default)
    {
        LimitSocket(http);
        http.Response.ContentType = MediaTypes.Lines;
        await http.Response.StartAsync(stop);
        var output = http.Response.BodyWriter;
        foreach (var json in events)
        {
            await WriteInParts(output, json, stop);
            output.Write("\n"u8);
        }
    }

    /// <summary>Server-sent events. With no <c>event</c> field, a browser's <c>onmessage</c> gets them all.</summary>
    public static async Task Live(HttpContext http, IAsyncEnumerable<StoredEvent> events, CancellationToken stop)
    {
        LimitSocket(http);
        http.Response.ContentType = MediaTypes.Live;
        http.Response.Headers.CacheControl = "no-cache";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        await http.Response.StartAsync(stop);
        var output = http.Response.BodyWriter;
        await using var each = events.GetAsyncEnumerator(stop);
        while (await Next())
        {
            Encoding.ASCII.GetBytes(FormattableString.Invariant($"id: {each.Current.Seq}\ndata: "), output);
            await WriteInParts(output, each.Current.Json, stop);
            output.Write("\n\n"u8);
        }

        // Never leaves while the enumerator is still moving, which may not be disposed then. A stop ends it by itself.
        async Task<bool> Next()
        {
            var next = each.MoveNextAsync().AsTask();
            while (!next.IsCompleted)
            {
                await output.FlushAsync(stop).AsTask().Quietly();
                await next.WaitAsync(KeepAlive, CancellationToken.None).Quietly();
                if (!next.IsCompleted)
                    output.Write(":\n\n"u8);
            }
            return await next;
        }
    }

    private static void LimitSocket(HttpContext http)
    {
        try
        {
            http.Features.Get<IConnectionSocketFeature>()?.Socket.SendBufferSize = SocketBytes;
        }
        catch (Exception gone) when (gone is ObjectDisposedException or SocketException)
        {
            // The reader has hung up, which the first write will find.
        }
    }

    /// <summary>The server would otherwise hold a copy of a whole event, and that of a long series is large.</summary>
    private static async ValueTask WriteInParts(PipeWriter output, byte[] json, CancellationToken stop)
    {
        for (var start = 0; start < json.Length; start += FlushBytes)
        {
            output.Write(json.AsSpan(start, Math.Min(FlushBytes, json.Length - start)));
            if (output.UnflushedBytes >= FlushBytes)
                await output.FlushAsync(stop);
        }
    }
}
