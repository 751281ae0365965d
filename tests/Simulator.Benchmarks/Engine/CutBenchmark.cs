using System.Diagnostics;
using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Benchmarks;

internal sealed class CutBenchmark : IBenchmark
{
    public string Name => "cut";

    public string Description =>
        "The busiest span of germany50 is cut under 20,000 bookings, half of them shared. [WAVELENGTHS…]";

    public Task Run(string[] arguments)
    {
        var week = Backbone.Week();
        for (var index = 0; index < week.Length; index++)
            week[index] = week[index] with { Protection = index % 2 == 0 ? Protection.Shared : Protection.None };

        var firstNoon = week.Min(demand => demand.SetUp)!.Value.Floor(TimeSpan.FromDays(1)) + TimeSpan.FromHours(12);
        foreach (var wavelengths in arguments is [] ? [600, 200] : arguments.Select(count => int.Parse(count, null)))
        {
            var (engine, state) = Backbone.Holding(week, wavelengths);
            state = engine.Advance(state, firstNoon).Last().State;
            var spans = BusiestFirst(state);

            Console.WriteLine(
                $"{wavelengths} wavelengths: {state.Bookings.Count:N0} bookings, {state.Lit.Count:N0} lit");
            Cut("least busy span, to compile the code", engine, state, spans[^1]);
            Cut("busiest span", engine, state, spans[0]);
        }
        return Task.CompletedTask;
    }

    /// <summary>The spans, by the number of working routes and backups that cross them.</summary>
    private static List<Span> BusiestFirst(EngineState state)
    {
        var crossings = state.Bookings.Values
            .SelectMany(booking => booking.Circuit?.Ways ?? [])
            .SelectMany(way => state.Network.SpanIds(way.Route))
            .CountBy(span => span)
            .ToDictionary();
        return [.. state.Network.Spans.OrderByDescending(span => crossings.GetValueOrDefault(span.Id))];
    }

    private static void Cut(string name, BookingEngine engine, EngineState state, Span span)
    {
        GC.Collect();
        var started = Stopwatch.GetTimestamp();
        var decisions = engine.Handle(state, new Fail(Part.Span, span.Id), state.Now)
            .Select(decision => (decision.Events, Took: Stopwatch.GetElapsedTime(started)))
            .ToList();
        var events = decisions.SelectMany(decision => decision.Events).ToList();
        var touched = events.OfType<DemandEvent>().DistinctBy(each => each.Demand).Count();
        var lit = $"{events.OfType<CircuitDown>().Count()} lit circuits in {decisions[0].Took.TotalMilliseconds:0} ms";
        var all = $"{touched:N0} bookings in {decisions[^1].Took.TotalSeconds:0.00} s";
        var interrupted = events.OfType<DemandInterrupted>().Count();
        var unprotected = events.OfType<DemandUnprotected>().Count();
        Console.WriteLine($"  {name}: {lit}, {all}; {interrupted} interrupted, {unprotected} unprotected");
    }
}
