namespace Simulator.Daemon;

/// <summary>The answer of <c>GET /status</c>: a few figures, where <c>/state</c> may run to megabytes.</summary>
/// <param name="Speed">Simulated seconds in a real one.</param>
/// <param name="Baseline">The objective, had every booking taken its shortest route.</param>
internal sealed record StatusView(
    string Stream,
    long Seq,
    Instant Time,
    string Clock,
    double Speed,
    long? Accepted,
    long? Rejected,
    int Bookings,
    int Lit,
    int Interrupted,
    int Waiting,
    Objective? Objective,
    Cost? Cost,
    double? Baseline)
{
    /// <summary>The name that the token stands for, if it has one.</summary>
    public string? Caller { get; init; }

    public CallerRole Role { get; init; }

    /// <summary>True in a network with modes. Otherwise absent.</summary>
    public bool? HasModes { get; init; }

    /// <summary>Their ids, by which <c>feed</c> knows a name in another letter case.</summary>
    public string[] Nodes { get; init; } = [];

    /// <summary>Their ids, so that a span to avoid is not taken for a node in another letter case.</summary>
    public string[] Spans { get; init; } = [];

    /// <summary>False where shortest routes cost less only because they would not fit. Otherwise absent.</summary>
    public bool? BaselineFits { get; private init; }

    public Instant? PeriodStart { get; private init; }

    public double? MeanStretch { get; private init; }

    public double? WorstStretch { get; private init; }

    public static StatusView Of(string stream, EngineState state, Clock clock)
    {
        var tally = Tally.Of(state);
        var stretch = tally.Ledger.Stretch;
        return new(
            stream,
            state.Seq,
            TimeOf(state, clock),
            clock.Setting.ToString(),
            clock.Speed,
            tally.Ledger.Accepted,
            tally.Ledger.Rejected,
            tally.Bookings,
            tally.Lit,
            tally.Interrupted,
            tally.Waiting,
            tally.Objective,
            tally.Cost,
            tally.Baseline)
        {
            BaselineFits = tally.IsBaselineUnattainable ? false : null,
            PeriodStart = tally.PeriodStart,
            MeanStretch = stretch.Routes > 0 ? stretch.Mean : null,
            WorstStretch = stretch.Routes > 0 ? stretch.Worst : null,
        };
    }

    /// <summary>A customer's own bookings and commands, with none of the figures that others have a part in.</summary>
    public static StatusView OfCustomer(string stream, EngineState state, Clock clock, string customer)
    {
        var bookings = state.BookingsOf(customer).CountBy(booking => booking.Status).ToDictionary();
        return new(
            stream,
            state.Seq,
            TimeOf(state, clock),
            clock.Setting.ToString(),
            clock.Speed,
            Accepted: null,
            Rejected: null,
            bookings.Values.Sum(),
            bookings.GetValueOrDefault(BookingStatus.Lit),
            bookings.GetValueOrDefault(BookingStatus.Interrupted),
            state.Waiting.From(customer).Count(),
            Objective: null,
            Cost: null,
            Baseline: null);
    }

    /// <summary>A simulated clock shows the stored time, so that a restart never seems to turn it back.</summary>
    public static Instant TimeOf(EngineState state, Clock clock)
    {
        if (clock.Setting.IsSimulated)
            return state.Now;

        // It must not show an instant at which something was due that the state does not have yet.
        return Instant.Min(clock.Now, BookingEngine.NextDue(state) ?? Instant.MaxValue);
    }
}
