using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

internal sealed class ReplayVerb : Verb
{
    private readonly Argument<string> networkPath = CommonArguments.Network();

    private readonly Option<string?> eventsPath =
        Flag.Text("--events", "FILE", "Writes the events as JSON Lines; - is standard output.");

    private readonly Option<Instant?> start = CommonFlags.ReplayStart();
    private readonly Option<string?> servedPlanPath = CommonFlags.ServedPlan();
    private readonly Option<bool> json = CommonFlags.Json();
    private readonly PlanOutputs outputs = new();
    private readonly FeedFlags feeding = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public ReplayVerb()
        : base("replay")
    {
        Description =
            "Runs the daemon's engine on some inputs with no broker, store or waiting, until nothing is left to do.";
        Add(networkPath);
        Add(feeding.Paths);
        AddOptions([eventsPath, .. outputs.All, json, start, servedPlanPath]);
        AddGroup(OptionGroup.Feeding, feeding.All);
        AddGroup(OptionGroup.Planning, planning.All);
        AddGroup(OptionGroup.Reading, reading.All);
    }

    public override Task<int> Run(Call call)
    {
        string?[] inputPaths = [call.Get(networkPath), call.Get(servedPlanPath), .. call.Get(feeding.Paths)];
        string?[] outputPaths = [call.Get(eventsPath), .. outputs.Paths(call)];
        FilePaths.Check([.. inputPaths, reading.EquipmentPath(call)], outputPaths);
        outputs.CheckNames(call);
        OutputFormat.JsonLines.Check(call, eventsPath);

        var engine = ReadEngine(call);
        var feedOptions = feeding.Read(call, Instant.From(DateTimeOffset.UtcNow)).For(engine.FirstNetwork);
        var feed = new CommandFeed(feeding.OpenFiles(call, reading.Read(call)), feedOptions);
        if (feed.IgnoresModes)
            call.Note(DemandFile.ModeIgnored);

        var first = engine.Start(FeedFlags.StartOf(call, feed, call.Get(start)));
        reading.NoteIdle(call);
        feeding.NoteIdle(call, reading);
        new IdlePlanningFlags(call, planning, first.Network, engine.Options).InLiveRun();
        var isWithinAWeek = feed.Last - feed.FirstSetUp <= Periods.Week && !feed.HasSeries;
        var figures = new ReplaySummary(first, countsWeeks: first.Period is null && !isWithinAWeek);
        var (end, summary) = RunAndWrite(call, engine, first, feed, figures);

        call.NoteIfAny(first.Network.BeyondBand ?? end.Network.BeyondBand);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: outputPaths.Any(FilePaths.IsStandard));
        return Task.FromResult(Exit.Done);
    }

    /// <summary>Hands on every event, shows progress, and returns the last state with the run's figures.</summary>
    private static (EngineState End, Tally Tally) Follow(
        Call call,
        BookingEngine engine,
        CommandFeed feed,
        EngineState state,
        EndedPeriods periods,
        Action<Event> take)
    {
        using var interruption = call.CatchInterruption();
        using var progress = new ProgressLine(call.Terminal, () => ProgressOf(state));
        var commands = feed.Select(fed => fed.Command);
        try
        {
            return interruption.Run(() => RunUntil(interruption.Token));
        }
        catch (OperationCanceledException)
        {
            throw new OperationCanceledException(
                $"The replay was interrupted at {state.Now}, and no file was written.");
        }

        (EngineState, Tally) RunUntil(CancellationToken stop)
        {
            foreach (var decision in Replay.Run(engine.StoppedBy(stop), state, commands, feed.IsInOrder))
            {
                stop.ThrowIfCancellationRequested();
                periods.Take(decision, state);
                state = decision.State;
                foreach (var @event in decision.Events)
                    take(@event);
            }
            return (state, Tally.OfRun(state, periods));
        }
    }

    private static string ProgressOf(EngineState state) =>
        $"{state.Now}  {state.Ledger.Accepted:N0} accepted, {state.Ledger.Rejected:N0} rejected";

    /// <summary>
    /// A rejection's event does not repeat what was asked for, so tables and reports take it from the input.
    /// </summary>
    private static Func<string, Demand> DemandsAskedIn(CommandFeed feed)
    {
        var submissions = new Lazy<Dictionary<string, SubmitDemand>>(() => feed
            .Select(fed => fed.Command)
            .OfType<SubmitDemand>()
            .DistinctBy(submission => submission.Id)
            .ToDictionary(submission => submission.Id));
        return id => DemandAsked(id, submissions.Value.GetValueOrDefault(id));
    }

    private static Demand DemandAsked(string id, SubmitDemand? asked)
    {
        if (asked is null)
            return new Demand(id, Source: "", Destination: "", Lightpaths: 0, Window.Always);
        var window = asked.SetUp < asked.TearDown ? new Window(asked.SetUp.Value, asked.TearDown.Value) : Window.Always;
        return new Demand(id, asked.Source, asked.Destination, asked.Lightpaths ?? 1, window);
    }

    private BookingEngine ReadEngine(Call call)
    {
        var network = Studies.BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var servedPlan = call.Get(servedPlanPath) is { } path ? PlanFile.Read(path) : null;
        var options = planning.Read(call);
        call.NoteIfAny(DropRuleNote.OnServing(servedPlan, options.Apply(network)));
        return new BookingEngine(network, options, new EngineSettings { ServedPlan = servedPlan });
    }

    /// <summary>Replays the feed, and writes the files that were asked for.</summary>
    private (EngineState End, Summary Summary) RunAndWrite(
        Call call,
        BookingEngine engine,
        EngineState first,
        CommandFeed feed,
        ReplaySummary figures)
    {
        var projection = outputs.Paths(call).Length > 0 ? new PlanProjection() : null;
        var hasReport = outputs.HasReport(call);
        var notes = new ReportNotes
        {
            Inputs =
            [
                ("Network", [call.Get(networkPath)]),
                ("Equipment", [reading.EquipmentPath(call)]),
                ("Inputs", call.Get(feeding.Paths)),
                ("Served plan", [call.Get(servedPlanPath)]),
            ],
        };
        using var eventsFile = call.Get(eventsPath) is { } path ? OutputFile.Create(path) : null;

        var (end, tally) = Follow(call, engine, feed, first, figures.Periods, @event =>
        {
            eventsFile?.Stream.WriteLine(EventJson.Write(@event));
            projection?.Take(@event);
            figures.Take(@event);
            if (hasReport)
                notes.Take(@event);
        });

        var summary = figures.Finish(end, tally);
        if (projection is not null)
        {
            notes.End = end;
            var solution = projection.ToSolution(first.Network, DemandsAskedIn(feed));
            outputs.Write(call, end.Network, solution, projection.ToPlan(first.Network, end), notes, new(summary));
        }
        eventsFile?.Commit();
        return (end, summary);
    }
}
