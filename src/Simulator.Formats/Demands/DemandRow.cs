namespace Simulator.Formats;

/// <summary>A demand as a table or a trace gives it, with the terms that only the daemon's engine acts on.</summary>
public sealed record DemandRow(Demand Demand)
{
    /// <summary>Its line in the table. Null for a demand made from a trace.</summary>
    public int? Line { get; init; }

    /// <summary>
    /// Where this is set, the demand lasts so long: from any start within its window, or from each start that
    /// <see cref="Repeat"/> gives.
    /// </summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>Takes the place of the window, which is then <see cref="Window.Always"/>.</summary>
    public RepeatTerms? Repeat { get; init; }

    /// <summary>The user's own JSON object, as text.</summary>
    public string? Tags { get; init; }

    /// <summary>Whether it has no times at all, which suits an offline plan alone.</summary>
    public bool IsStatic => Repeat is null && Demand.Window == Window.Always;

    /// <summary>Whether the id was made from the pair and the window, as a trace's are.</summary>
    public bool IsNamedByWindow { get; init; }

    /// <summary>Whether its table has no ids, so that the id is only its place there.</summary>
    internal bool IsNamedByPlace { get; init; }

    /// <summary>What a feed knows such a row by.</summary>
    internal RowIdentity? Identity { get; init; }

    /// <summary>
    /// The row at another time. An id that was made from the window follows it. Of a series, only the end moves.
    /// </summary>
    /// <exception cref="ArgumentException">The window would leave the calendar.</exception>
    public DemandRow Shifted(TimeSpan shift)
    {
        if (Demand.Window == Window.Always)
            return this with { Repeat = Repeat is null ? null : Repeat with { Until = Repeat.Until + shift } };
        var window = new Window(Demand.Window.Start + shift, Demand.Window.End + shift);
        var id = IsNamedByWindow ? TraceIds.Of(Demand.Source, Demand.Destination, window) : Demand.Id;
        return this with { Demand = Demand with { Id = id, Window = window } };
    }
}

/// <summary>When a series of demands starts each time, and until when.</summary>
/// <param name="Cron">Five fields, as they stand in the table. The engine judges them.</param>
/// <param name="TimeZone">The zone in which they are read.</param>
public sealed record RepeatTerms(string Cron, string TimeZone, Instant Until);
