using System.Runtime.CompilerServices;

namespace Simulator.Daemon;

/// <summary>
/// The <see cref="DaemonApi"/> as one caller may use it. Its commands go in its name, what its role does not allow
/// throws a <see cref="ForbiddenException"/>, and a customer gets nothing of others' demands.
/// </summary>
internal sealed class CallerApi(DaemonApi daemon, Caller caller)
{
    private readonly CustomerEvents? customerEvents =
        caller.Customer is { } customer ? new(customer, caller.IsOperatorsName, () => daemon.State) : null;

    public Caller Caller => caller;

    public Clock Clock => Daemon.Clock;

    /// <summary>
    /// For a customer, <see cref="EngineState.OwnedBy"/>, which takes a step for each of its bookings.
    /// </summary>
    public EngineState VisibleState => caller.Customer is { } customer ? Daemon.State.OwnedBy(customer) : Daemon.State;

    /// <summary>Every use goes through this, so that nothing outlives the caller's token.</summary>
    private DaemonApi Daemon =>
        caller.Revoked.IsCancellationRequested ? throw new ForbiddenException("This token no longer holds.") : daemon;

    /// <summary>If the caller may not give one of the commands, none is carried out.</summary>
    /// <inheritdoc cref="DaemonApi.Submit" path="/exception"/>
    public async Task<Answer> Submit(IReadOnlyList<Command> commands)
    {
        Permit(commands);
        return Shown(await Daemon.Submit(Signed(commands)));
    }

    /// <summary>A viewer may ask about any command, since nothing changes and it sees everything.</summary>
    /// <inheritdoc cref="DaemonApi.WhatIf" path="/exception"/>
    public async Task<Answer> WhatIf(IReadOnlyList<Command> commands, bool ahead, CancellationToken stop)
    {
        if (caller.Role != CallerRole.Viewer)
            Permit(commands);
        return Shown(await Daemon.WhatIf(Signed(commands), ahead, stop));
    }

    public StateView State()
    {
        var state = Daemon.State;
        var time = StatusView.TimeOf(state, Clock);
        return StateView.Of(state, caller.Customer) with { Stream = Daemon.Stream, Time = time };
    }

    public StatusView Status()
    {
        var state = Daemon.State;
        var status = caller.Customer is { } customer
            ? StatusView.OfCustomer(Daemon.Stream, state, Clock, customer)
            : StatusView.Of(Daemon.Stream, state, Clock);
        return status with
        {
            Caller = caller.Name,
            Role = caller.Role,
            HasModes = state.Network.HasModes ? true : null,
            Nodes = [.. state.Network.Nodes.Select(node => node.Id)],
            Spans = [.. state.Network.Spans.Select(span => span.Id)],
        };
    }

    /// <summary>A demand or a series. Null for one that was never answered, or is another's.</summary>
    public DemandView? Demand(string id)
    {
        var state = Daemon.State;
        return DemandView.Of(id, state, HistoryOfDemandOrSeries(id).Where(each => each.Seq <= state.Seq));
    }

    /// <summary>Why <see cref="Demand"/> finds none, as a sentence.</summary>
    public string WhyUnanswered(string id)
    {
        var unanswered = $"No demand with the id {Words.Quote(id)} has been answered.";
        var submit = Daemon.State.Waiting.From(caller.Customer).FirstOrDefault(Submits);
        return submit is null
            ? unanswered
            : $"{unanswered} Its demand.submit waits until {submit.At}, and only command.withdraw can take that back.";

        bool Submits(Command command) =>
            CommandBatch.PartsOf(command).Any(part => part is SubmitDemand asked && asked.Id == id);
    }

    /// <inheritdoc cref="DaemonApi.Demands"/>
    public Task<DemandPage> Demands(DemandCriteria filter, CancellationToken stop)
    {
        if (caller.Customer is not { } customer)
            return Daemon.Demands(filter, stop);
        var asksForOwn = (filter.Owner ?? customer) == customer;
        return asksForOwn ? Daemon.Demands(filter with { Owner = customer }, stop) : Task.FromResult(DemandPage.Empty);
    }

    /// <inheritdoc cref="DaemonApi.Availability"/>
    public Task<AvailabilityView> Availability(AvailabilityQuery query, CancellationToken stop) =>
        Daemon.Availability(query, stop);

    public Task<Plan> Plan(CancellationToken stop) => Daemon.Plan(caller.Customer, stop);

    public Task<UsageTable> Usage(UsageQuery query, CancellationToken stop) =>
        Daemon.Usage(query, caller.Customer, stop);

    /// <inheritdoc cref="DaemonApi.Events"/>
    public IEnumerable<StoredEvent> Events(long after, CancellationToken stop = default) =>
        Shown(Until(Daemon.Events(after), stop));

    /// <inheritdoc cref="DaemonApi.HistoryOf"/>
    public IReadOnlyList<StoredEvent> HistoryOf(string demand) => [.. Shown(Daemon.HistoryOf(demand))];

    /// <summary>An id that was rejected, or never answered, may be that of a series.</summary>
    public IReadOnlyList<StoredEvent> HistoryOfDemandOrSeries(string id)
    {
        var own = HistoryOf(id);
        if (own.Any(each => each.Type == "demand.accepted"))
            return own;
        return [.. own.Concat(Shown(Daemon.HistoryOfSeries(id))).OrderBy(each => each.Seq)];
    }

    /// <inheritdoc cref="DaemonApi.Follow"/>
    public async IAsyncEnumerable<StoredEvent> Follow(long after, [EnumeratorCancellation] CancellationToken stop)
    {
        await foreach (var stored in Daemon.Follow(after, stop))
        {
            stop.ThrowIfCancellationRequested();
            if (Shown(stored) is { } shown)
                yield return shown;
        }
    }

    /// <summary>An event as the caller sees it, or null if it does not.</summary>
    public StoredEvent? Shown(StoredEvent stored)
    {
        if (customerEvents is null)
            return stored;
        return customerEvents.Show(stored.Json) is { } json ? stored with { Json = json } : null;
    }

    /// <summary>A reader that is shown nothing for long would not otherwise find that it is to stop.</summary>
    private static IEnumerable<StoredEvent> Until(IEnumerable<StoredEvent> events, CancellationToken stop)
    {
        foreach (var stored in events)
        {
            stop.ThrowIfCancellationRequested();
            yield return stored;
        }
    }

    private void Permit(IEnumerable<Command> commands)
    {
        if (commands.Select(caller.Objection).FirstOrDefault(each => each is not null) is { } objection)
            throw new ForbiddenException($"{objection} Nothing was done.");
    }

    private IReadOnlyList<Command> Signed(IReadOnlyList<Command> commands) =>
        caller.Sender is { } sender ? [.. commands.Select(command => command with { SentBy = sender })] : commands;

    private Answer Shown(Answer answer) => customerEvents is null ? answer : answer.ShownBy(customerEvents.Show);

    private IEnumerable<StoredEvent> Shown(IEnumerable<StoredEvent> events) =>
        events.Select(Shown).OfType<StoredEvent>();
}
