using System.Globalization;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The options that describe random arrivals, for <c>simulate</c> and for studies.</summary>
internal sealed class TrafficFlags
{
    private const int MostLoads = 1000;
    private const decimal LeastErlangs = 0.001m, MostErlangs = 1_000_000;

    private readonly Option<double[]?> erlangs = Flag.Of(
        "--erlangs", "LOADS", "The load offered to the whole network: one, a list such as 200,220,240, or FROM:TO:STEP.",
        $"up to {MostLoads} loads from {LeastErlangs} to {MostErlangs}, as in 7, 200,220,240 or 100:300:20", Loads);

    private readonly Option<int?> requests = Flag.Of(
        "--requests", "N", "Counted in each replication. [default: 1000000 on first-fit's fast path, otherwise 10000]",
        $"a whole number from {Simulation.Batches} to {int.MaxValue}", text => AtLeast(Simulation.Batches, text));

    private readonly Option<int?> warmUp = Flag.Of(
        "--warm-up", "N", "Requests before the count starts. [default: those of ten holding times and the lead]",
        "a whole number from 0 up", text => AtLeast(0, text));

    private readonly Option<bool> duplex = Flag.Switch("--duplex", "Every request is two-way, on one route and one wavelength.");

    private readonly Option<TimeSpan?> holding = Flag.Of(
        "--holding", "DURATION", "The mean holding time. [default: 1h]", "a length of time from 1m to 30d",
        text => Durations.Parse(text) is { TotalMinutes: >= 1, TotalDays: <= 30 } length ? length : (TimeSpan?)null);

    private readonly Option<TimeSpan[]?> leads = Flag.Of(
        "--lead", "DURATIONS", "How far ahead requests book. A list such as 0,1h,6h gives a curve for each. [default: 0]",
        "lengths of time of up to 365d, as in 6h or 0,1h,6h", Leads);

    private readonly Option<double?> ahead =
        Flag.Positive("--ahead", "SHARE", "The share of the requests that book ahead; the others start at once. [default: 1]", 1);

    public IEnumerable<Option> All => [erlangs, requests, warmUp, duplex, holding, leads, ahead];

    /// <summary>Every load at every lead time.</summary>
    public Traffic[] Read(Call call) => call.Has(ahead) && !call.Has(leads)
        ? throw new UsageException("--ahead needs --lead, which says how far ahead that share books.")
        : Grid(call);

    private Traffic[] Grid(Call call) =>
    [
        .. from lead in call.Has(leads) ? call.Get(leads)! : [TimeSpan.Zero]
           from load in call.Has(erlangs) ? call.Get(erlangs)! : throw new UsageException("--erlangs is missing: say what load to offer.")
           let usual = new Traffic(load)
           select usual with
           {
               Requests = call.Get(requests),
               WarmUp = call.Get(warmUp),
               Duplex = call.Get(duplex),
               Holding = call.Get(holding) ?? usual.Holding,
               Lead = lead,
               Ahead = call.Get(ahead) ?? usual.Ahead,
           },
    ];

    private static int? AtLeast(int least, string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count)
        && decimal.IsInteger(count) && count >= least && count <= int.MaxValue ? (int)count : null;

    private static TimeSpan[]? Leads(string text) =>
        text.Split(',').Select(Durations.Parse).ToList() is var all && all.TrueForAll(lead => lead?.TotalDays <= 365)
            ? [.. all.OfType<TimeSpan>().Distinct()]
            : null;

    // In decimals, so that 0.1:0.3:0.1 ends on 0.3.
    private static double[]? Loads(string text)
    {
        var loads = new List<decimal>();
        foreach (var part in text.Split(','))
        {
            switch (part.Split(':').Select(Load).ToArray())
            {
                case [{ } one]:
                    loads.Add(one);
                    break;
                case [{ } from, { } to, { } step] when from <= to && (to - from) / step < MostLoads:
                    loads.AddRange(Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => from + index * step));
                    break;
                default:
                    return null;
            }
        }
        return loads.Count <= MostLoads ? [.. loads.Distinct().Order().Select(load => (double)load)] : null;

        static decimal? Load(string text) =>
            decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var load)
                && load is >= LeastErlangs and <= MostErlangs ? load : null;
    }
}
