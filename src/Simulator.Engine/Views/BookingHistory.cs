namespace Simulator.Engine;

/// <summary>What one booking has held, and when, as its events tell. It never changes.</summary>
/// <param name="Demand">Its latest terms.</param>
/// <param name="Working">The last route that it had for its whole window. A borrowed one does not count.</param>
/// <param name="Spells">In order of time. The last may still be running, or lie ahead.</param>
internal sealed record BookingHistory(
    Demand Demand,
    NamedWay Working,
    NamedWay? Backup,
    ImmutableArray<HeldSpell> Spells)
{
    /// <inheritdoc cref="PlanCircuit.IsChanged"/>
    public bool IsChanged { get; init; }

    /// <summary>Whether its last route, laid over its whole window, says all that there is to say.</summary>
    private bool IsPlain => !IsChanged
        && Spells is [var only]
        && only.Spell.Window == Demand.Window
        && only.Spell.Takes(Working, Backup)
        && Demand.IsProtected == (only.Spell.Backup is not null);

    public static BookingHistory Of(DemandAccepted accepted) =>
        new BookingHistory(accepted.ToDemand(), accepted.Working!, accepted.Backup, []).After(accepted);

    public BookingHistory After(RoutingEvent @event)
    {
        var history = @event is BookingEvent booking ? Asking(booking.ToDemand()) : this;
        if (@event is { Until: null, Working: { } whole })
            history = history with { Working = whole, Backup = @event.Backup };

        history = history.CutAt(@event.Time);
        return @event.Working is { } working
            ? history.Holding(@event.Time, @event.Until, working, @event.Backup)
            : history;
    }

    /// <summary>It holds nothing from an instant on.</summary>
    public BookingHistory CutAt(Instant instant)
    {
        if (Spells is not [.., var last] || last.Spell.Window.End <= instant)
            return this;

        var earlier = Spells.RemoveAt(Spells.Length - 1);
        var start = last.Spell.Window.Start;
        return this with { Spells = start < instant ? earlier.Add(last.During(new Window(start, instant))) : earlier };
    }

    public BookingHistory UnprotectedAt(Instant instant)
    {
        var bare = this with { Backup = null };
        return Spells is [.., { Spell: var last }] && last.Window.End > instant
            ? bare.CutAt(instant).Holding(instant, last.Window.End, last.Working, backup: null)
            : bare;
    }

    /// <summary>Null if it never held anything.</summary>
    public BookingHistory? CancelledAt(Instant instant)
    {
        var past = CutAt(instant);
        if (past.Spells.IsEmpty)
            return null;

        var setupTime = instant > Demand.Service.Start ? Demand.SetupTime : TimeSpan.Zero;
        var window = new Window(Demand.Window.Start, instant);
        return past with { Demand = Demand with { Window = window, SetupTime = setupTime } };
    }

    /// <summary>
    /// No event tells of the GSNR that a circuit has once a span has changed its length. So each way is given the one
    /// at the end of its last spell.
    /// </summary>
    public BookingHistory WithSignalIn(NetworkHistory history)
    {
        if (Working.Segments is null || history.Eras.Count == 1)
            return this;

        var spells = ImmutableArray.CreateRange(Spells, held => held.WithSignalIn(history));
        var backups = spells.Select(held => held.Spell.Backup);
        return this with
        {
            Working = spells.Select(held => held.Spell.Working).LastOrDefault(Working.IsSameAs, Working),
            Backup = Backup is null ? null : backups.LastOrDefault(Backup.IsSameAs, Backup),
            Spells = spells,
        };
    }

    public PlanCircuit ToPlanCircuit() => new(Demand.Id, Demand.Lightpaths, Working)
    {
        Gbps = Demand.Gbps,
        Protection = Demand.Protection ?? Protection.None,
        Backup = Backup,
        Window = Demand.Window,
        IsChanged = IsChanged,
        Source = IsChanged ? Demand.Source : null,
        Spells = IsPlain ? null : [.. Spells.Select(held => IsChanged ? held.StatingTerms() : held.Spell)],
    };

    private BookingHistory Asking(Demand demand) =>
        this with { Demand = demand, IsChanged = IsChanged || demand != Demand };

    private BookingHistory Holding(Instant from, Instant? until, NamedWay working, NamedWay? backup)
    {
        var start = Instant.Max(from, Demand.Window.Start);
        var end = until ?? Demand.Window.End;
        if (end <= start)
            return this;

        var next = new HeldSpell(Demand, new Spell(new Window(start, end), Demand.Lightpaths, working, backup));
        if (Spells is not [.., var last] || !GoesOn(last, next))
            return this with { Spells = Spells.Add(next) };

        var joined = next.During(new Window(last.Spell.Window.Start, end));
        return this with { Spells = Spells.SetItem(Spells.Length - 1, joined) };
    }

    private static bool GoesOn(HeldSpell last, HeldSpell next) =>
        last.Spell.Window.End == next.Spell.Window.Start
        && last.Spell.Lightpaths == next.Spell.Lightpaths
        && last.Demand.Terms.MeansSameAs(next.Demand.Terms)
        && last.Demand.Protection == next.Demand.Protection
        && last.Spell.Takes(next.Spell.Working, next.Spell.Backup);
}

/// <summary>A spell, with the terms that its demand had then.</summary>
internal sealed record HeldSpell(Demand Demand, Spell Spell)
{
    public Spell StatingTerms() =>
        Spell with { Protection = Demand.Protection ?? Protection.None, Terms = Demand.Terms };

    public HeldSpell WithSignalIn(NetworkHistory history)
    {
        var network = history.During(Spell.Window).Last().Network;
        var working = Spell.Working.In(network, Demand) ?? Spell.Working;
        var backup = Spell.Backup?.In(network, Demand) ?? Spell.Backup;
        return this with { Spell = Spell with { Working = working, Backup = backup } };
    }

    public HeldSpell During(Window window) => this with { Spell = Spell with { Window = window } };
}
