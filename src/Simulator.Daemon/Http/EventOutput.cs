using System.Buffers;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Writes events to a response as they were published. It goes at the reader's pace, and holds little.</summary>
internal static class EventOutput
{
    private const int FlushBytes = 64 << 10;

    /// <summary>A proxy drops a connection that is silent for long.</summary>
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    public static async Task Lines(HttpContext http, IEnumerable<byte[]> events, CancellationToken stop = default)
    {
        http.Response.ContentType = MediaTypes.Lines;
        await http.Response.StartAsync(stop);
        var output = http.Response.BodyWriter;
        foreach (var json in events)
        {
            output.Write(json);
            output.Write("\n"u8);
            if (output.UnflushedBytes >= FlushBytes)
                await output.FlushAsync(stop);
        }
    }

    /// <summary>Server-sent events. With no <c>event</c> field, a browser's <c>onmessage</c> gets them all.</summary>
    public static async Task Live(HttpContext http, IAsyncEnumerable<StoredEvent> events, CancellationToken stop)
    {
        http.Response.ContentType = MediaTypes.Live;
        http.Response.Headers.CacheControl = "no-cache";
        http.Response.Headers["X-Accel-Buffering"] = "no";
        await http.Response.StartAsync(stop);
        var output = http.Response.BodyWriter;
        await using var each = events.GetAsyncEnumerator(stop);
        while (await Next())
        {
            Encoding.ASCII.GetBytes(FormattableString.Invariant($"id: {each.Current.Seq}\ndata: "), output);
            output.Write(each.Current.Json);
            output.Write("\n\n"u8);
            if (output.UnflushedBytes >= FlushBytes)
                await output.FlushAsync(stop);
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
}
