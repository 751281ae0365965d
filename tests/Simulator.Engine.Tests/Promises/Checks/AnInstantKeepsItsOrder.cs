namespace Simulator.Engine.Tests;

/// <summary>Promise 7: what falls due in one instant comes in a fixed order, and before any command.</summary>
internal sealed class AnInstantKeepsItsOrder : Promise
{
    private Event? previous;

    private enum Turn
    {
        TearDown,
        MaintenanceEnds,
        MaintenanceStarts,
        SetUp,
        Figures,
        Command,
    }

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (TurnOf(@event) is not { } turn)
            return;
        if (previous?.Time == @event.Time)
            Assert.True(TurnOf(previous) <= turn, $"At {@event.Time}, {@event.Type} comes after {previous.Type}.");
        previous = @event;
    }

    /// <summary>Null for an event that more than one of the turns can cause.</summary>
    private static Turn? TurnOf(Event @event) => @event switch
    {
        { Command: not null } => Turn.Command,
        CircuitDown down when down.Cause == Cause.Schedule => Turn.TearDown,
        SpanUp => Turn.MaintenanceEnds,
        SpanDown => Turn.MaintenanceStarts,
        CircuitUp up when up.Cause == Cause.Schedule => Turn.SetUp,
        CostMeasured => Turn.Figures,
        _ => null,
    };
}
