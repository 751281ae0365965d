using Simulator.Planning.Live;

namespace Simulator.Engine;

// Keeps the baseline to the same service as the plan: it never holds time for which a booking was dark or had no
// backup.
internal sealed partial record EngineState
{
    /// <summary>How many shadows of interrupted bookings cross each span that any does.</summary>
    private ImmutableDictionary<int, int> DarkShadows { get; init; } = [];

    private EngineState Shadow(BaselineRouted routed)
    {
        var booking = Bookings[routed.Demand];
        if (routed.Working is null)
            return this with { Baseline = Baseline.Block(booking.Demand.Size) };

        var shadowed = booking with { Shadow = CircuitOf(booking.Rest(Now), routed.Working, routed.Backup) };
        return Replace(booking, shadowed).StartShadow(shadowed);
    }

    /// <summary>As <see cref="Replace"/>, for a step that may change what the baseline holds for the booking.</summary>
    private EngineState Follow(Booking before, Booking after)
    {
        var endsInterruption = before.Status == BookingStatus.Interrupted && after.Status != BookingStatus.Interrupted;
        return endsInterruption || before.ShadowInForce != after.ShadowInForce
            ? Reshadow(before, after)
            : Replace(before, after);
    }

    /// <summary>
    /// Pays for the baseline's past, once the time that interrupted bookings have been dark is taken out of it.
    /// </summary>
    private EngineState ForgetShadows()
    {
        var state = this;
        foreach (var id in IsDarkTimeInTheWay() ? Interrupted.Through(Now) : [])
            state = state.Reshadow(Bookings[id], Bookings[id]);
        return state with { Baseline = state.Baseline.Forget(Now) };
    }

    /// <summary>
    /// Whether the shadow of an interrupted booking would count in what is paid for now. If not, it shares its links
    /// only with shadows that still run, and its past is no higher than its present.
    /// </summary>
    private bool IsDarkTimeInTheWay()
    {
        if (Interrupted.Next is not { } first || first > Now)
            return false;
        return Options.Objective == Objective.Ports
            || Baseline.EndedBy(Now).SelectMany(SpansOf).Any(DarkShadows.ContainsKey);
    }

    private ImmutableDictionary<int, int> DarkShadowsWith(Booking? before, Booking? after) =>
        Counting(Counting(DarkShadows, before, change: -1), after, change: 1);

    private static ImmutableDictionary<int, int> Counting(
        ImmutableDictionary<int, int> bySpan,
        Booking? booking,
        int change)
    {
        if (booking is not { Status: BookingStatus.Interrupted, ShadowInForce: { } shadow })
            return bySpan;

        foreach (var span in SpansOf(shadow))
        {
            var count = bySpan.GetValueOrDefault(span) + change;
            bySpan = count == 0 ? bySpan.Remove(span) : bySpan.SetItem(span, count);
        }
        return bySpan;
    }

    private static IEnumerable<int> SpansOf(Circuit shadow) =>
        shadow.Ways.SelectMany(way => way.Route.Links).Select(link => link.SpanNumber);

    /// <summary>Ends a booking's shadow, and starts the next version's from now.</summary>
    private EngineState Reshadow(Booking before, Booking after)
    {
        if (after.Shadow is not { } shadow || shadow.Demand.Window.End <= Now)
            return EndShadow(before).Replace(before, after with { Shadow = null });

        var rest = shadow.Demand with { Window = shadow.Demand.Window.From(Now) };
        var fromNow = after with { Shadow = shadow with { Demand = rest } };
        return EndShadow(before).Replace(before, fromNow).StartShadow(fromNow);
    }

    private EngineState StartShadow(Booking booking) =>
        booking.ShadowInForce is { } shadow ? this with { Baseline = Baseline.Add(shadow) } : this;

    private EngineState EndShadow(Booking booking) =>
        this with { Baseline = Baseline.End(booking.ShadowInForce, booking.InterruptedSince ?? Now) };
}
