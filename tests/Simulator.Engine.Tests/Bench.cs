using System.Text;

namespace Simulator.Engine.Tests;

/// <summary>An engine on a manual clock that starts at 06:00, and all that it has published.</summary>
internal sealed class Bench
{
    public Bench(string spans, int? wavelengths, PlanningOptions? options = null, EngineSettings? settings = null)
        : this(Given.Network(spans, wavelengths), options, settings)
    {
    }

    public Bench(Network network, PlanningOptions? options = null, EngineSettings? settings = null)
    {
        Engine = new BookingEngine(network, options ?? new PlanningOptions { Threads = 1 }, settings ?? new EngineSettings());
        State = Engine.Start(Given.Time("06:00"));
    }

    public BookingEngine Engine { get; }

    public EngineState State { get; set; }

    public List<Fact> Facts { get; } = [];

    public IEnumerable<Event> Events => Facts.OfType<Published>().Select(fact => fact.Event);

    public static SubmitDemand Submit(string id, string ends, string window, int lightpaths = 1, Protection? protection = null) =>
        new(id, ends.Split(' ')[0], ends.Split(' ')[1])
        {
            SetUp = Given.Time(window.Split(' ')[0]),
            TearDown = Given.Time(window.Split(' ')[1]),
            Lightpaths = lightpaths,
            Protection = protection,
        };

    /// <summary>Events in short, as in "circuit.up x protection".</summary>
    public static string[] Tell(IEnumerable<Event> events) =>
    [
        .. events.Where(each => each is not CostMeasured).Select(each => each switch
        {
            CircuitUp up => $"circuit.up {up.Demand} {up.Cause}",
            CircuitDown down => $"circuit.down {down.Demand} {down.Cause}",
            DemandRejected rejected => $"demand.rejected {rejected.Demand} {rejected.Reason}",
            DemandEvent about => $"{about.Type} {about.Demand}",
            CommandRefused refused => $"command.refused {refused.Reason}",
            SpanDown down => $"span.down {down.Span}",
            SpanUp up => $"span.up {up.Span}",
            _ => each.Type,
        }),
    ];

    public static string Json(IEnumerable<Event> events) =>
        string.Join('\n', events.Select(each => Encoding.UTF8.GetString(EventJson.Write(each))));

    /// <summary>The events that some commands cause.</summary>
    public List<Event> Send(params Command[] commands) =>
        [.. commands.SelectMany(command => Take(Engine.Handle(State, command, State.Now)))];

    public List<Event> Book(string id, string ends, string window, int lightpaths = 1, Protection? protection = null) =>
        Send(Submit(id, ends, window, lightpaths, protection));

    public List<Event> AdvanceTo(string time) => Take(Engine.Advance(State, Given.Time(time)));

    public List<Event> RunOut() => Take(Engine.RunOut(State));

    public string RouteOf(string demand) => string.Join(' ', State.Network.SpanIds(State.Bookings[demand].Circuit!.Working.Route));

    public List<Event> Take(params IEnumerable<Decision> decisions)
    {
        var events = new List<Event>();
        foreach (var decision in decisions)
        {
            State = decision.State;
            Facts.AddRange(decision.Facts);
            events.AddRange(decision.Events);
        }
        return events;
    }
}
