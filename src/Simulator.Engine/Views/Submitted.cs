namespace Simulator.Engine;

/// <summary>
/// What some commands ask for, whatever became of it: the demands that a daemon's plan is checked against.
/// </summary>
internal sealed class Submitted
{
    public Submitted(IEnumerable<Command> commands)
    {
        foreach (var command in commands.SelectMany(CommandBatch.PartsOf))
        {
            if (command is InvalidCommand { ClaimedType: "demand.submit", Id: { } id })
                Demands.Add(new Demand(id, Source: "", Destination: "", Lightpaths: 0, Window.Always));
            if (command is not SubmitDemand submit)
                continue;

            Demands.Add(submit.ToDemand(WindowOf(submit)));
            if (submit.Duration is { } duration)
                Durations[submit.Id] = duration;
        }
    }

    /// <summary>An id may stand several times.</summary>
    public List<Demand> Demands { get; } = [];

    /// <summary>Of the sliding demands and the series, by id.</summary>
    public Dictionary<string, TimeSpan> Durations { get; } = [];

    private static Window WindowOf(SubmitDemand submit)
    {
        var start = submit.SetUp ?? Instant.MinValue;
        return submit is { Repeat: null, TearDown: { } end } && start < end ? new Window(start, end) : Window.Always;
    }
}
