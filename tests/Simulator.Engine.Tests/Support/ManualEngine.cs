namespace Simulator.Engine.Tests;

/// <summary>An engine on a manual clock that starts at 06:00, its state, and all that it has published.</summary>
internal sealed class ManualEngine
{
    public static readonly Instant Start = Given.Time("06:00");

    private readonly List<Fact> journal = [];

    public ManualEngine(
        string spans,
        int? wavelengths,
        PlanningOptions? options = null,
        EngineSettings? settings = null)
        : this(Given.Network(spans, wavelengths), options, settings)
    {
    }

    public ManualEngine(Network network, PlanningOptions? options = null, EngineSettings? settings = null)
    {
        options ??= new PlanningOptions { Threads = 1 };
        Engine = new BookingEngine(network, options, settings ?? new EngineSettings());
        State = Engine.Start(Start);
    }

    public BookingEngine Engine { get; }

    public EngineState State { get; private set; }

    public List<Event> Events { get; } = [];

    /// <summary>The last <c>metrics.cost</c>.</summary>
    public CostMeasured Figures => Events.OfType<CostMeasured>().Last();

    /// <summary><c>Submit("x", "A B", "08:00 10:00")</c> asks for one lightpath from A to B.</summary>
    public static SubmitDemand Submit(
        string id, string ends, string window, int lightpaths = 1, Protection? protection = null)
    {
        var demand = Given.Demand(id, ends, window, lightpaths);
        return Submit(demand with { Protection = protection });
    }

    public static SubmitDemand Submit(Demand demand) => new(demand.Id, demand.Source, demand.Destination)
    {
        SetUp = demand.Window.Start,
        TearDown = demand.Window.End,
        Lightpaths = demand.Lightpaths,
        Protection = demand.Protection,
    };

    /// <summary><c>WorkOn("A-B", "10:00 11:00")</c> schedules a maintenance of that span.</summary>
    public static ScheduleMaintenance WorkOn(string span, string window, string id = "m") =>
        new(id, [span], Given.Window(window).Start, Given.Window(window).End);

    /// <summary>The decisions that a command would lead to. Nothing changes until they are taken.</summary>
    public IEnumerable<Decision> Decide(Command command) => Engine.Handle(State, command, State.Now);

    /// <summary>Returns the events that the commands cause.</summary>
    public List<Event> Send(params Command[] commands)
    {
        var events = new List<Event>();
        foreach (var command in commands)
            events.AddRange(Take(Decide(command)));
        return events;
    }

    public List<Event> Book(string id, string ends, string window, int lightpaths = 1, Protection? protection = null) =>
        Send(Submit(id, ends, window, lightpaths, protection));

    public List<Event> AdvanceTo(string time) => AdvanceTo(Given.Time(time));

    public List<Event> AdvanceTo(Instant time) => Take(Engine.Advance(State, time));

    public List<Event> RunOut() => Take(Engine.RunOut(State));

    /// <summary>Returns the events of the decisions.</summary>
    public List<Event> Take(params IEnumerable<Decision> decisions)
    {
        var before = Events.Count;
        foreach (var decision in decisions)
        {
            State = decision.State;
            journal.AddRange(decision.Facts);
            Events.AddRange(decision.Events);
        }
        return Events[before..];
    }

    public void RestartFromSnapshot() => State = SnapshotJson.Read(SnapshotJson.Write(State), Engine);

    public void RestartFromJournal()
    {
        State = Engine.Start(Start);
        foreach (var fact in journal)
            State = State.Apply(FactJson.Read(FactJson.Write(fact)));
    }

    /// <summary>The span ids of a booking's working route, as in "A-C C-B".</summary>
    public string RouteOf(string demand)
    {
        var route = State.Bookings[demand].Circuit!.Working.Route;
        return string.Join(' ', State.Network.SpanIds(route));
    }
}
