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

    public static Logger To(
        TextWriter writer, LogFormat format = LogFormat.Text, LogDetail detail = LogDetail.Information)
    {
        var frameworkLevel = detail == LogDetail.Debug ? LogEventLevel.Information : LogEventLevel.Error;
        return new LoggerConfiguration()
            .MinimumLevel.Is(Enum.Parse<LogEventLevel>(detail.ToString()))
            .MinimumLevel.Override("Microsoft", frameworkLevel)
            // It would print the stack of a failure to start, which the caller puts into a sentence.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .WriteTo.Sink(new Sink(writer, Formatter(format)))
            .CreateLogger();
    }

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
