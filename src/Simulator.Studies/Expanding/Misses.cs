using Simulator.Contracts;
using Simulator.Engine;

namespace Simulator.Studies;

/// <summary>Reads from an engine's events what it turned down, and from its state what was in the way.</summary>
internal sealed class Misses(Network network, IEnumerable<SubmitDemand> submissions)
{
    /// <summary>A rejection's event does not repeat what was asked for.</summary>
    private readonly Dictionary<string, SubmitDemand> asked =
        submissions.DistinctBy(submit => submit.Id).ToDictionary(submit => submit.Id);

    /// <summary>Null unless the event turns traffic down. One that does not say how much has a size of 1.</summary>
    public Miss? Of(Event @event) => @event switch
    {
        DemandRejected rejected =>
            new Miss(rejected.Demand, Math.Max(1, SizeOf(rejected)), new Refusal(rejected.Reason, rejected.Message)),
        CommandRefused { Reason.IsBlocking: true } refused =>
            new Miss(refused.Id ?? refused.CommandType ?? "", 1, new Refusal(refused.Reason, refused.Message)),
        _ => null,
    };

    /// <summary>The miss with its shortfalls, in the state that it left.</summary>
    public Miss Explained(Miss miss, EngineState state)
    {
        var isExplicable = miss.Refusal.Reason == Reason.NoCapacity && !state.DemandIds.Contains(miss.Id);
        if (!isExplicable || DemandOf(miss.Id, state) is not { } demand)
            return miss;

        var shortfalls = state.OptionsFor(demand).Select(option => ShortfallsOn(option, demand, state));
        return miss with { Window = demand.Window, Shortfalls = [.. shortfalls] };
    }

    private static Shortfall[] ShortfallsOn(RouteOption option, Demand demand, EngineState state)
    {
        var network = state.Network;
        var ways = option.For(demand).Ways;
        Shortfall[] crowded =
        [
            .. from way in ways
               from link in way.Route.Fibres(demand.Duplex)
               let lack = LoadOn(link) + way.WidthOn(link, demand) - network.Usable(link)
               where lack > 0
               select new Shortfall(NamedLink.Of(network, link), lack),
        ];
        if (crowded.Length > 0)
            return crowded;

        // The free channels do not line up, and room for a new carrier helps only if its whole route or segment has it.
        return
        [
            .. from way in ways
               from link in way.Route.Links
               let segment = way.SegmentOn(link)
               where network.Capacity(link) == network.Capacity(segment?.Route ?? way.Route)
               select new Shortfall(NamedLink.Of(network, link), segment?.Mode.Slots ?? 1),
        ];

        int LoadOn(Link link) => Peak.Of(state.Plan.UsesOf(link, demand.Window).Select(use => (use.Window, use.Width)));
    }

    private int SizeOf(DemandRejected rejected)
    {
        if (rejected.Reason.IsBlocking)
            return (int)Ledger.BlockedBy(rejected);
        return asked.TryGetValue(rejected.Demand, out var submit)
            ? network.Sized(submit.ToDemand(Window.Always)).Size
            : 1;
    }

    /// <summary>A demand that may slide is taken at its first start.</summary>
    private Demand? DemandOf(string id, EngineState state)
    {
        var (submit, setUp) = SubmissionOf(id);
        var start = Instant.Max(setUp ?? state.Now, state.Now);
        if (submit is null || ((start + submit.Duration) ?? submit.TearDown) is not { } end || end <= start)
            return null;

        var submitted = submit.ToDemand(new Window(start, end)) with { Id = id };
        var demand = network.Sized(state.Options.Apply(submitted)).From(state.Now);
        return Planner.Refuse(state.Network, demand, state.Options) is null ? demand : null;
    }

    /// <summary>An occurrence's id is that of its series, an @ and its start.</summary>
    private (SubmitDemand? Submit, Instant? SetUp) SubmissionOf(string id)
    {
        if (asked.TryGetValue(id, out var submit))
            return (submit, submit.SetUp);

        var at = id.LastIndexOf('@');
        if (at > 0 && Instant.TryParse(id.AsSpan(at + 1), out var start))
            return (asked.GetValueOrDefault(id[..at]), start);
        return (null, null);
    }
}
