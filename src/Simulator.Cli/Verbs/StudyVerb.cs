using System.Text.Json.Nodes;
using Simulator.Daemon;
using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class StudyVerb : Verb
{
    private readonly Argument<string> name = new("NAME")
    {
        Description = $"A study file, or {Names.List(BuiltIn.Studies.All, "or")}.",
    };

    private readonly Option<bool> quick = Flag.Switch("--quick", "Runs the study's small size.");

    private readonly Option<string?> output = Flag.Text(
        "--out",
        "FOLDER",
        "Where the report and the finished runs go. [default: study-NAME, or study-NAME-quick]");

    private readonly Option<bool> fresh =
        Flag.Switch("--fresh", "Does every run again, and not just those that the folder lacks.");

    private readonly Option<bool> check =
        Flag.Switch("--check", "Checks the study and counts its runs, and starts none.");

    private readonly Option<bool> print =
        Flag.Switch("--print", "Prints the study's file, as a start for one of your own.");

    private readonly Option<int?> threads =
        CommonFlags.Threads($"Runs at once. [default: all cores, or {StudyWorkers.UsualAtOnce} with --broker]");

    private readonly Option<Reports.PlotSize?> plotSize = CommonFlags.PlotSize();
    private readonly Option<bool> json = CommonFlags.Json();
    private readonly ConnectionFlags connections = new();

    public StudyVerb()
        : base("study")
    {
        Description = "Runs experiments, and writes tables, plots and a report. "
            + "It goes on where it stopped. With --broker, workers do the runs.";
        Add(name);
        AddOptions(quick, output, fresh, check, print, plotSize, threads, json, connections.Broker, connections.Name);
    }

    public override bool RunsAlgorithms => true;

    public override async Task<int> Run(Call call)
    {
        using var source = Open(call.Get(name), new ReadOptions { Note = call.Note });
        NoteIdle(call);
        if (call.Get(print))
        {
            await call.Terminal.Out.WriteAsync(source.ReadText());
            return Exit.Done;
        }

        var broker = connections.BrokerOf(call);
        var specReader = new RunSpecReader(call.Terminal, Path.GetDirectoryName(call.Get(name)) ?? "");
        var study = StudyFile.Read(source, specReader, call.Get(quick));
        var folder = call.Get(output) ?? UsualFolder(study);
        var runner = new StudyRunner(study, folder, call.Get(fresh));

        var summary = new Summary();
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
        var report = new StudyReport(study, runner, call.Get(plotSize) ?? default);
        var pagePath = report.Write(folder);
        foreach (var note in report.Notes)
            call.Note(note);
        AddResults(summary, runner, report, pagePath);
        summary.Print(call.Terminal, call.Get(json));
        return runner.Failures.Any() ? Exit.Failed : Exit.Done;
    }

    private static Source Open(string name, ReadOptions options)
    {
        if (File.Exists(name))
            return Source.Open(name, options);
        if (BuiltIn.Studies.Open(name) is { } stream)
            return new Source(stream, name, options);
        throw new CommandLineException(
            $"There is no file {Words.Quote(name)}, and the built-in studies are {Names.List(BuiltIn.Studies.All)}.");
    }

    private static string UsualFolder(Study study) =>
        study.IsQuick ? $"study-{study.Name}-quick" : $"study-{study.Name}";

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

    private static void AddResults(Summary summary, StudyRunner runner, StudyReport report, string pagePath)
    {
        var failures = runner.Failures.Select(failure => (Run: $"{failure.Run}", failure.Cause)).ToList();
        summary.Count("Failed", "failed", failures.Count);
        summary.Count("Processor seconds", "seconds", Math.Round(runner.Seconds, digits: 1));
        summary.Text("Report", "report", pagePath);

        var failuresJson = failures.Select(each => new JsonObject { ["run"] = each.Run, ["message"] = each.Cause });
        summary.Json["failures"] = new JsonArray([.. failuresJson]);
        foreach (var table in report.Tables)
        {
            string[] headers = [table.Heading.Title, .. table.Headers[1..]];
            summary.Table(Array.ConvertAll(headers, InputFault.Printable), table.Rows);
        }
        summary.Table(["Failed run", "Why"], failures.Select(each => new[] { each.Run, each.Cause }));
    }

    private void NoteIdle(Call call)
    {
        Option[] forRunning = [plotSize, threads, connections.Broker, connections.Name];
        if (call.Get(print))
        {
            foreach (var option in forRunning.Concat([quick, output, fresh, check, json]))
                call.NoteIdle(option, "--print only prints the file");
        }
        else if (call.Get(check))
        {
            foreach (var option in forRunning)
                call.NoteIdle(option, "--check starts no run");
        }
        else
        {
            connections.NoteIdleName(call, connections.BrokerOf(call));
        }
    }

    private async Task Complete(Call call, StudyRunner runner, BrokerAddress? broker)
    {
        using var interruption = call.CatchInterruption();
        var stop = interruption.Token;
        using var progress = new ProgressLine(call.Terminal, Progress);
        try
        {
            if (broker is null)
                await runner.Complete(StudyRunner.RunLocally, call.Get(threads) ?? Environment.ProcessorCount, stop);
            else
                await RabbitSession.Use(broker, connections.NamesOf(call), CompleteByWorkers, stop);
        }
        catch (Exception failure) when (stop.IsCancellationRequested || failure is BrokerException)
        {
            var cause = failure is BrokerException ? failure.Message : "The study was interrupted.";
            throw new OperationCanceledException($"{cause} The same command goes on from {Progress()}.");
        }

        string Progress() => $"{runner.Done:N0} of {runner.Count:N0} runs";

        Task CompleteByWorkers(RabbitSession session)
        {
            var workers = new StudyWorkers(new JobClient(session), call.Note);
            return runner.Complete(workers.Perform, call.Get(threads) ?? StudyWorkers.UsualAtOnce, session.Ended);
        }
    }
}
