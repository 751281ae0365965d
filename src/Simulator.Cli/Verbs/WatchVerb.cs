using System.Globalization;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Simulator.Contracts;

namespace Simulator.Cli;

internal sealed class WatchVerb : Verb
{
    private const int StandardOutputDescriptor = 1;

    private readonly Option<string?> types =
        Flag.Text("--types", "PATTERN,…", "Only events of these types, such as 'circuit.*,span.down'.");

    private readonly Option<long?> after = Flag.Of(
        "--after",
        new ValueSyntax<long?>("SEQ", "a whole number from 0 up", ParseSeq),
        "Starts with the stored events after this one; 0 is all. Needs --server. [default: from now on]");

    private readonly Option<int?> count = Flag.Of("--count", ValueSyntax.Count("N"), "Ends after this many events.");
    private readonly ConnectionFlags connections = new();
    private readonly SettingsFlag settings = new();

    public WatchVerb()
        : base("watch")
    {
        Description = "Prints a daemon's events as JSON Lines, each once, until Ctrl-C.";
        AddOptions(types, after, count);
        AddGroup(OptionGroup.Daemon, [.. connections.ForClients, settings.Option]);
    }

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, connections.ForClients);
        var daemon = connections.DaemonOf(call);
        using var server = daemon.Server;
        if (call.Has(after) && server is null)
            throw new CommandLineException("--after needs --server, since the broker keeps no past events.");

        if (server is not null)
            call.NoteIdle(connections.Broker, "the events come from --server");

        using var interruption = call.CatchInterruption();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token);
        var patterns = Patterns(call);
        var output = OutputOf(call.Terminal);
        var eventsLeft = call.Get(count) ?? long.MaxValue;
        var watcher = new Watcher(Print, call.Note);
        try
        {
            if (server is null)
                await watcher.Follow(daemon.Broker!, connections.NamesOf(call), stop.Token);
            else
                await watcher.Follow(server, call.Get(after), stop.Token);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            // That is the way to end.
        }
        return Exit.Done;

        void Print(string type, byte[] json)
        {
            if (eventsLeft > 0 && patterns.Match(type))
            {
                var hasReader = TryWrite(output, json);
                eventsLeft = hasReader ? eventsLeft - 1 : 0;
            }
            if (eventsLeft == 0)
                _ = stop.CancelAsync();
        }
    }

    private static long? ParseSeq(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seq) ? seq : null;

    /// <summary>The console hides that its reader has gone, and <c>watch | head</c> would never end.</summary>
    private static TextWriter OutputOf(Terminal terminal)
    {
        if (terminal.Out != Console.Out || terminal.OutIsScreen || OperatingSystem.IsWindows())
            return terminal.Out;
        var handle = new SafeFileHandle(StandardOutputDescriptor, ownsHandle: false);
        var stream = new FileStream(handle, FileAccess.Write, bufferSize: 0);
        var isPipe = !stream.CanSeek;
        return isPipe ? new StreamWriter(stream) : terminal.Out;
    }

    private static bool TryWrite(TextWriter output, byte[] json)
    {
        try
        {
            output.Write(Encoding.UTF8.GetString(json) + "\n");
            output.Flush();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private TypePatterns Patterns(Call call)
    {
        var patterns = new TypePatterns(call.Get(types) ?? "*");
        return patterns.Fault is { } fault ? throw new CommandLineException(fault) : patterns;
    }
}
