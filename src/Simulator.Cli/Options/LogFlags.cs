using Serilog.Core;
using Simulator.Daemon;

namespace Simulator.Cli;

/// <summary>The options of the verbs that keep a log.</summary>
internal sealed class LogFlags
{
    private readonly Option<LogFormat?> format =
        Flag.Choice<LogFormat>("--log-format", "How the log on standard error is written. [default: text]");

    private readonly Option<LogDetail?> detail =
        Flag.Choice<LogDetail>("--log-level", "The least that is logged. [default: information]");

    public IEnumerable<Option> All => [format, detail];

    public Logger Open(Call call) =>
        Logs.To(call.Terminal.Error, call.Get(format) ?? LogFormat.Text, call.Get(detail) ?? LogDetail.Information);
}
