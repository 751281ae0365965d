using System.Globalization;
using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The options that describe random arrivals, for <c>simulate</c> and for studies.</summary>
internal sealed class TrafficFlags
{
    private const int MostHoldingDays = 30;
    private const int MostLeadDays = 365;

    /// <summary>Below this, nearly every draw would be thrown away.</summary>
    private const double LeastHoldingCap = 0.1;

    /// <summary>In Gbit/s.</summary>
    public static readonly ValueSyntax<(int, int)?> Rates =
        new("RANGE", "a whole number from 1 up, or a range such as 25-100", ParseRates);

    private static readonly ValueSyntax<TimeSpan?> HoldingTime =
        new("DURATION", $"a length of time from 1m to {MostHoldingDays}d", ParseHolding);

    private static readonly ValueSyntax<double?> HoldingCap =
        new("MEANS", FormattableString.Invariant($"a number from {LeastHoldingCap} up"), ParseHoldingCap);

    private static readonly ValueSyntax<TimeSpan[]?> LeadTimes =
        new("DURATIONS", $"lengths of time of up to {MostLeadDays}d, as in 6h or 0,1h,6h", ParseLeads);

    private readonly Option<double[]?> erlangs = Flag.Of(
        "--erlangs",
        OfferedLoads.Syntax,
        "The load offered to the whole network: one, a list such as 200,220,240, or FROM:TO:STEP.");

    private readonly Option<int?> requests = Flag.Of(
        "--requests",
        RequestCount(Simulation.Batches, $"a whole number from {Simulation.Batches} to {int.MaxValue}"),
        "How many are counted in each replication. [default: 1000000 on first-fit's fast path, otherwise 10000]");

    private readonly Option<int?> warmUp = Flag.Of(
        "--warm-up",
        RequestCount(0, "a whole number from 0 up"),
        "Requests before the count starts. [default: those of ten holding times and the lead]");

    private readonly Option<bool> duplex =
        Flag.Switch("--duplex", "Every request is two-way, on one route and one wavelength.");

    private readonly Option<TimeSpan?> holding =
        Flag.Of("--holding", HoldingTime, "The mean holding time. [default: 1h]");

    private readonly Option<double?> holdingCap = Flag.Of(
        "--holding-cap",
        HoldingCap,
        "A holding time of this many means or more is drawn again. --erlangs stays the load before that.");

    private readonly Option<(int, int)?> gbps = Flag.Of(
        "--gbps",
        Rates,
        "In a network with modes, each request draws a whole rate from this range. [default: one lightpath's]");

    private readonly Option<TimeSpan[]?> leads = Flag.Of(
        "--lead",
        LeadTimes,
        "How far ahead requests book. A list such as 0,1h,6h gives a curve for each. [default: 0]");

    private readonly Option<double?> ahead = Flag.Of(
        "--ahead",
        ValueSyntax.Positive("SHARE", most: 1),
        "The share of the requests that book ahead; the others start at once. [default: 1]");

    public IEnumerable<Option> All => [erlangs, requests, warmUp, duplex, gbps, holding, holdingCap, leads, ahead];

    /// <summary>Every load at every lead time.</summary>
    public Traffic[] Read(Call call)
    {
        if (call.Has(ahead) && !call.Has(leads))
            throw new CommandLineException("--ahead needs --lead, which says how far ahead that share books.");
        if (!call.Has(erlangs))
            throw new CommandLineException("--erlangs is missing: say what load to offer.");

        var leadTimes = call.Has(leads) ? call.Get(leads)! : [TimeSpan.Zero];
        if (leadTimes is [{ Ticks: 0 }])
            call.NoteIdle(ahead, "with a --lead of 0 every request starts at once");
        return [.. from lead in leadTimes from load in call.Get(erlangs)! select Read(call, load, lead)];
    }

    /// <summary>These are large, so they may be written as 1e6.</summary>
    private static ValueSyntax<int?> RequestCount(int least, string wanted) => new("N", wanted, text =>
    {
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var count);
        return isNumber && decimal.IsInteger(count) && count >= least && count <= int.MaxValue ? (int)count : null;
    });

    private static TimeSpan? ParseHolding(string text) =>
        Durations.Parse(text) is { TotalMinutes: >= 1, TotalDays: <= MostHoldingDays } holding ? holding : null;

    private static double? ParseHoldingCap(string text) =>
        ValueSyntax.ParseNumber(text) is >= LeastHoldingCap and var cap ? cap : null;

    private static (int, int)? ParseRates(string text)
    {
        var ends = Array.ConvertAll(text.Split('-'), end => ValueSyntax.ParseCount(end, int.MaxValue - 1));
        return ends.Length <= 2 && ends[0] is { } least && ends[^1] is { } most && least <= most ? (least, most) : null;
    }

    private static TimeSpan[]? ParseLeads(string text)
    {
        var leads = text.Split(',').Select(Durations.Parse).ToList();
        var areAllSound = leads.TrueForAll(lead => lead?.TotalDays <= MostLeadDays);
        return areAllSound ? [.. leads.OfType<TimeSpan>().Distinct()] : null;
    }

    private Traffic Read(Call call, double load, TimeSpan lead)
    {
        var defaults = new Traffic(load);
        return defaults with
        {
            Requests = call.Get(requests),
            WarmUp = call.Get(warmUp),
            Duplex = call.Get(duplex),
            Holding = call.Get(holding) ?? defaults.Holding,
            HoldingCap = call.Get(holdingCap) ?? defaults.HoldingCap,
            Gbps = call.Get(gbps),
            Lead = lead,
            Ahead = call.Get(ahead) ?? defaults.Ahead,
        };
    }
}
