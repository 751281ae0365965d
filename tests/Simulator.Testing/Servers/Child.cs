using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace Simulator.Testing;

/// <summary>
/// A process that a test started, and what it has said. Disposing kills it, with all that it started.
/// </summary>
public sealed class Child : IDisposable
{
    private readonly ConcurrentQueue<string> output = new();
    private readonly ConcurrentQueue<string> error = new();
    private readonly Process process;
    private readonly Thread[] listeners;

    public Child(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        start.StandardInputEncoding = start.StandardOutputEncoding = start.StandardErrorEncoding = utf8;
        process = Process.Start(start)!;
        listeners = [Listen(process.StandardOutput, output), Listen(process.StandardError, error)];
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    public StreamWriter Input => process.StandardInput;

    public IReadOnlyCollection<string> Lines => output;

    public string Out => string.Join('\n', output);

    public string Error => string.Join('\n', error);

    /// <summary>The most memory that it has held so far.</summary>
    public long PeakBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    public static Child Run(string program, params IEnumerable<string> arguments) =>
        new Child(new ProcessStartInfo(program, arguments)).Finish();

    /// <summary>Ends its input, and waits until it has exited and said all.</summary>
    public Child Finish()
    {
        process.StandardInput.Close();
        if (!process.WaitForExit(Wait.Patience))
        {
            Kill();
            throw new TimeoutException($"{process.StartInfo.FileName} did not end. It said:\n{Error}");
        }
        foreach (var listener in listeners)
            listener.Join();
        return this;
    }

    /// <summary>Finishes, and throws with its last words unless it exited with 0.</summary>
    public Child Succeed()
    {
        if (Finish().ExitCode == 0)
            return this;

        var lastLines = string.Join('\n', output.TakeLast(20));
        var program = process.StartInfo.FileName;
        throw new InvalidOperationException($"{program} exited with {ExitCode}:\n{Error}\n{lastLines}");
    }

    /// <param name="name">Such as TERM or STOP.</param>
    public void Signal(string name) => Run("sh", "-c", "kill -s \"$0\" \"$1\"", name, $"{Id}").Succeed();

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose() => Kill();

    // Reading a pipe blocks a thread, and the pool has few.
    private static Thread Listen(StreamReader pipe, ConcurrentQueue<string> lines)
    {
        var thread = new Thread(() =>
        {
            while (pipe.ReadLine() is { } line)
                lines.Enqueue(line);
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }
}
