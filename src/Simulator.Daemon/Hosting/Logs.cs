using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;

namespace Simulator.Daemon;

internal enum LogFormat
{
    Text,
    Json,
}

internal enum LogDetail
{
    Information,
    Debug,
    Warning,
    Error,
}

internal static class Logs
{
    private const string Line = "{UtcTimestamp:yyyy-MM-ddTHH:mm:ss.fff}Z {Level:u3} {Message:j}{NewLine}{Exception}";

    public static Logger To(TextWriter writer, LogFormat format = LogFormat.Text, LogDetail detail = LogDetail.Information) =>
        new LoggerConfiguration()
            .MinimumLevel.Is(Enum.Parse<LogEventLevel>(detail.ToString()))
            .MinimumLevel.Override("Microsoft", detail == LogDetail.Debug ? LogEventLevel.Information : LogEventLevel.Error)
            // It would print the stack of a failure to start, which the caller puts into a sentence.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .WriteTo.Sink(new Sink(writer, Formatter(format)))
            .CreateLogger();

    private static ITextFormatter Formatter(LogFormat format) =>
        format == LogFormat.Json
            ? new RenderedCompactJsonFormatter()
            : new MessageTemplateTextFormatter(Line, CultureInfo.InvariantCulture);

    private sealed class Sink(TextWriter writer, ITextFormatter formatter) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            using var line = new StringWriter(CultureInfo.InvariantCulture);
            formatter.Format(logEvent, line);
            writer.Write(line.ToString());
        }
    }
}

/// <summary>Logs a trouble once, however often it is met, until it changes or is over.</summary>
internal sealed class RepeatedWarning(ILogger log)
{
    private string? said;

    public void Say(string sentence)
    {
        if (Interlocked.Exchange(ref said, sentence) != sentence)
            log.Warning("{Trouble:l}", sentence);
    }

    public void Clear() => said = null;
}
