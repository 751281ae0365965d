using System.Text.Json.Nodes;
using Simulator.Daemon;
using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class StudyVerb : Verb
{
    private readonly Argument<string> name = new("NAME") { Description = $"A study file, or {Names.List(BuiltIn.Studies.All, "or")}." };
    private readonly Option<bool> quick = Flag.Switch("--quick", "Runs the study's small size.");
    private readonly Option<string?> output =
        Flag.Text("--out", "FOLDER", "Where the report and the finished runs go. [default: study-NAME, or study-NAME-quick]");
    private readonly Option<bool> fresh = Flag.Switch("--fresh", "Does every run again, and not just those that the folder lacks.");
    private readonly Option<bool> check = Flag.Switch("--check", "Checks the study and counts its runs, and starts none.");
    private readonly Option<bool> print = Flag.Switch("--print", "Prints the study's file, as a start for one of your own.");
    private readonly Option<int?> threads =
        Flag.Count("--threads", "N", $"Runs at once. [default: all cores, or {StudyWorkers.UsualAtOnce} with --broker]", 1024);
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly ConnectionFlags places = new();

    public StudyVerb()
        : base("study",
            "Runs experiments, and writes tables, plots and a report. It goes on where it stopped. With --broker, workers do the runs.")
    {
        Add(name);
        AddOptions([quick, output, fresh, check, print, threads, json, places.Broker, places.Name]);
    }

    public override bool RunsAlgorithms => true;

    public override async Task<int> Run(Call call)
    {
        using var source = Open(call.Get(name));
        if (call.Get(print))
        {
            await call.Terminal.Out.WriteAsync(source.ReadText());
            return Exit.Done;
        }

        var broker = places.BrokerOf(call);
        var study =
            StudyFile.Read(source, new StudyParameters(call.Terminal, Path.GetDirectoryName(call.Get(name)) ?? ""), call.Get(quick));
        var folder = call.Get(output) ?? $"study-{study.Name}{(study.IsQuick ? "-quick" : "")}";
        var (runner, summary) = (new StudyRunner(study, folder, call.Get(fresh)), new Summary());
        summary.Line("Study", study.Title);
        summary.Count("Runs", "runs", runner.Count);
        summary.Count("Done before", "resumed", runner.Resumed);
        if (call.Get(check))
        {
            summary.Print(call.Terminal, call.Get(json));
            return Exit.Done;
        }

        Prepare(folder);
        await Complete(call, runner, broker);
        var report = new StudyReport(study, runner);
        Summarise(summary, runner, report, report.Write(folder));
        summary.Print(call.Terminal, call.Get(json));
        return runner.Failures.Any() ? Exit.Failed : Exit.Done;
    }

    private static Source Open(string name) =>
        File.Exists(name) ? Source.Open(name, null)
        : BuiltIn.Studies.Open(name) is { } stream ? new Source(stream, name, null)
        : throw new UsageException(
            $"There is no file {Words.Quote(name)}, and the built-in studies are {Names.List(BuiltIn.Studies.All)}.");

    private static void Prepare(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(folder, $"this folder cannot be made. {failure.Message}");
        }
        OutputFile.Check(Path.Combine(folder, "report.html"));
    }

    private async Task Complete(Call call, StudyRunner runner, BrokerAddress? broker)
    {
        using var interruption = call.CatchInterruption();
        using var progress = new ProgressLine(call.Terminal, () => $"{runner.Done:N0} of {runner.Count:N0} runs");
        try
        {
            await (broker is null
                ? runner.Complete(StudyRunner.RunLocally, call.Get(threads) ?? Environment.ProcessorCount, interruption.Token)
                : RabbitSession.Use(broker, places.NamesOf(call), Spread, interruption.Token));
        }
        catch (Exception failure) when (interruption.Token.IsCancellationRequested || failure is BrokerException)
        {
            var cause = failure is BrokerException ? failure.Message : "The study was interrupted.";
            throw new OperationCanceledException($"{cause} The same command goes on from {runner.Done:N0} of {runner.Count:N0} runs.");
        }

        Task Spread(RabbitSession session) =>
            runner.Complete(
                new StudyWorkers(new JobClient(session), call.Note).Perform, call.Get(threads) ?? StudyWorkers.UsualAtOnce, session.Ended);
    }

    private static void Summarise(Summary summary, StudyRunner runner, StudyReport report, string page)
    {
        summary.Count("Failed", "failed", runner.Failures.Count());
        summary.Count("Processor seconds", "seconds", Math.Round(runner.Seconds, 1));
        summary.Line("Report", page);
        summary.Json["report"] = page;
        summary.Json["failures"] =
            new JsonArray([.. runner.Failures.Select(each => new JsonObject { ["run"] = $"{each.Run}", ["message"] = each.Cause })]);
        foreach (var table in report.Tables)
            summary.Table([.. table.Headers[1..].Prepend(table.Heading.Title).Select(InputFault.Printable)], table.Rows);
        summary.Table(["Failed run", "Why"], runner.Failures.Select(each => new[] { $"{each.Run}", each.Cause }));
    }
}
