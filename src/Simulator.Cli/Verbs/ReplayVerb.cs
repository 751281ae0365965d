using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Cli;

internal sealed class ReplayVerb : Verb
{
    private readonly Argument<string> networkPath = Inputs.Network();
    private readonly Option<string?> eventsPath = Flag.Text("--events", "FILE", "Writes the events as JSON Lines; - is standard output.");
    private readonly Option<string?> servedPath =
        Flag.Text("--plan", "PLAN", "A plan made offline. A demand that it names gets that circuit while it is free, and is pinned to it.");
    private readonly Option<Instant?> start =
        FeedFlags.Start("Where the clock starts. [default: the earliest at, or else a day before the first set-up]");
    private readonly Option<bool> json = Summary.JsonFlag();
    private readonly PlanOutputs outputs = new();
    private readonly FeedFlags feeding = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public ReplayVerb()
        : base("replay", "Runs the daemon's engine on some inputs with no broker, store or waiting, until nothing is left to do.")
    {
        Add(networkPath);
        Add(feeding.Paths);
        AddOptions([eventsPath, .. outputs.All, json, start, servedPath, .. feeding.All, .. planning.All, .. reading.All]);
    }

    public override Task<int> Run(Call call)
    {
        string?[] written = [call.Get(eventsPath), .. outputs.Paths(call)];
        Call.CheckFiles([call.Get(networkPath), call.Get(servedPath), .. call.Get(feeding.Paths)], written);
        var network = NetworkFile.Read(call.Get(networkPath), reading.Read(call));
        var served = call.Get(servedPath) is { } path ? PlanFile.Read(path) : null;
        var engine = new BookingEngine(network, planning.Read(call), new EngineSettings { ServedPlan = served });
        var feed = feeding.Open(call, reading.Read(call), Instant.From(DateTimeOffset.UtcNow));

        if ((call.Get(start) ?? feed.FirstAt ?? feed.FirstSetUp) is null
            && feed.Any(fed => fed.Command is SubmitDemand { Repeat: not null }))
        {
            throw new UsageException("A series runs from now, and nothing in the input says when that is: give --start.");
        }
        var state = engine.Start(call.Get(start) ?? feed.UsualStart);
        if (feed.FirstSetUp < state.Now)
            call.Note($"The clock starts at {state.Now}, after the first set-up. --start sets it.");

        var projection = outputs.Paths(call).Any(each => each is not null) ? new PlanProjection() : null;
        using var events = call.Get(eventsPath) is { } target ? OutputFile.Create(target) : null;
        var (notes, hasReport) = (new ReportNotes(), outputs.HasReport(call));
        var refusals = new List<string[]>();
        state = Follow(call, Replay.Run(engine, state, feed.Select(fed => fed.Command), feed.IsInOrder), state, @event =>
        {
            events?.Stream.Write([.. EventJson.Write(@event), (byte)'\n']);
            projection?.Take(@event);
            if (hasReport)
                notes.Take(@event);
            if (refusals.Count < PlanSummary.Shown && Refusal(@event) is { } row)
                refusals.Add(row);
        });
        (notes.End, notes.Baseline) = (state, Tally.Of(state).Baseline);
        if (projection is not null)
            outputs.Write(call, state.Network, projection.ToSolution(state.Network, Asked(feed)), projection.ToPlan(state), notes);
        events?.Commit();

        var summary = new Summary();
        summary.AddTally(Tally.Of(state));
        if (state.Plan.PortsAtNodes is { } ports)
            summary.AddPorts(ports, state.Options);
        summary.Count("Events", "events", state.Seq);
        summary.Table(
            [state.Ledger.Rejected + state.Ledger.Refused > refusals.Count ? $"Turned down (first {refusals.Count})" : "Turned down",
                "Reason", "Why"], refusals);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: written.Contains("-"));
        return Task.FromResult(Exit.Done);
    }

    /// <summary>Hands on every event, shows progress, and returns the last state.</summary>
    private static EngineState Follow(Call call, IEnumerable<Decision> decisions, EngineState state, Action<Event> take)
    {
        using var interruption = call.CatchInterruption();
        using var progress =
            new ProgressLine(call.Terminal, () => $"{state.Now}  {state.Ledger.Accepted:N0} accepted, {state.Ledger.Rejected:N0} rejected");
        foreach (var decision in decisions)
        {
            if (interruption.Token.IsCancellationRequested)
                throw new OperationCanceledException($"The replay was interrupted at {state.Now}, and no file was written.");
            state = decision.State;
            foreach (var @event in decision.Events)
                take(@event);
        }
        return state;
    }

    private static string[]? Refusal(Event @event) => @event switch
    {
        DemandRejected rejected => [rejected.Demand, rejected.Reason.Name, rejected.Message],
        CommandRefused refused => [refused.Id ?? refused.CommandType ?? "", refused.Reason.Name, refused.Message],
        _ => null,
    };

    /// <summary>
    /// A rejection's event does not repeat the terms that were asked for, so tables and reports take them from the input.
    /// </summary>
    private static Func<string, Demand> Asked(CommandFeed feed)
    {
        var submissions = new Lazy<Dictionary<string, SubmitDemand>>(
            () => feed.Select(fed => fed.Command).OfType<SubmitDemand>().DistinctBy(each => each.Id).ToDictionary(each => each.Id));
        return id => submissions.Value.GetValueOrDefault(id) is { } asked
            ? new Demand(id, asked.Source, asked.Destination, asked.Lightpaths ?? 1,
                asked.SetUp < asked.TearDown ? new Window(asked.SetUp.Value, asked.TearDown.Value) : Window.Always)
            : new Demand(id, "", "", 0, Window.Always);
    }
}
