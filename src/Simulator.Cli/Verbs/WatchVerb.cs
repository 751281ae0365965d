using System.Globalization;
using System.IO.Enumeration;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Simulator.Contracts;
using Simulator.Daemon;

namespace Simulator.Cli;

internal sealed class WatchVerb : Verb
{
    private readonly Option<string?> types =
        Flag.Text("--types", "PATTERN,…", "Only events of these types, such as 'circuit.*,span.down'.");
    private readonly Option<int?> count = Flag.Count("--count", "N", "Ends after this many events.");
    private readonly ConnectionFlags places = new();
    private readonly Settings settings = new();

    private readonly Option<long?> after = Flag.Of<long?>(
        "--after", "SEQ", "Starts with the stored events after this one; 0 is all. Needs --server. [default: from now on]",
        "a whole number from 0 up", text => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seq) ? seq : null);

    public WatchVerb()
        : base("watch", "Prints a daemon's events as JSON Lines, each once, until Ctrl-C.") =>
        AddOptions(places.Server, places.Broker, places.Name, settings.File, types, after, count);

    public override async Task<int> Run(Call call)
    {
        call = settings.Apply(call, this, [places.Server, places.Broker, places.Name]);
        var (broker, client) = places.DaemonOf(call);
        using var server = client;
        if (call.Has(after) && server is null)
            throw new UsageException("--after needs --server, since the broker keeps no past events.");

        using var interruption = call.CatchInterruption();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token);
        var (patterns, output, left) = (Patterns(call), OutputOf(call.Terminal), call.Get(count) ?? long.MaxValue);
        var watcher = new Watcher(Print, call.Note);
        try
        {
            if (server is null)
                await watcher.Follow(broker!, places.NamesOf(call), stop.Token);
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
            if (left > 0 && patterns.Any(pattern => Matches(pattern, type)))
                left = TryWrite(output, json) ? left - 1 : 0;
            if (left == 0)
                _ = stop.CancelAsync();
        }
    }

    private static bool Matches(string pattern, string type) => FileSystemName.MatchesSimpleExpression(pattern.Replace('#', '*'), type);

    /// <summary>The console hides that its reader has gone, and <c>watch | head</c> would never end.</summary>
    private static TextWriter OutputOf(Terminal terminal) =>
        terminal.Out == Console.Out && !terminal.OutIsScreen && !OperatingSystem.IsWindows()
            && new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0) is { CanSeek: false } pipe
            ? new StreamWriter(pipe)
            : terminal.Out;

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

    private string[] Patterns(Call call)
    {
        var patterns = (call.Get(types) ?? "*").Split(',', StringSplitOptions.TrimEntries);
        return patterns.FirstOrDefault(pattern => !EventJson.Types.Keys.Any(type => Matches(pattern, type))) is { } stranger
            ? throw new UsageException(
                $"No type of event matches {Words.Quote(stranger)}.{DemandRules.Hint(stranger, EventJson.Types.Keys)}")
            : patterns;
    }
}
