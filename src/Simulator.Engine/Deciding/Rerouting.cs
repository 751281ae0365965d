using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>Moves a booking where an operator says. Nobody else moves for it.</summary>
internal sealed class Rerouting(Draft draft)
{
    private EngineState State => draft.State;

    /// <summary>Null if it was moved.</summary>
    public Refusal? Reroute(Booking booking, RerouteDemand command)
    {
        if (command.Route is { IsEmpty: true })
            return Refusal.Invalid("route is empty. Name some spans, or leave it out.");
        if (command.Wavelengths is { IsEmpty: true })
            return Refusal.Invalid("wavelengths is empty. Name some, or leave it out.");

        var own = (booking.Circuit ?? booking.Home?.Circuit)?.Working;
        if (command is { Route: null, Wavelengths: not null } && own is null)
            return Refusal.Invalid($"wavelengths needs a route, since '{booking.Id}' has none.");

        var choosesAtSetUp = State.Options.Conversion == Conversion.Full && booking.Demand.Wavelengths.IsEmpty;
        if (command.Wavelengths is not null && choosesAtSetUp)
            return Refusal.Invalid("With conversion, wavelengths are chosen at set-up. State them with demand.change.");

        // It is judged as a demand that stated this place, which a protected one could not do by itself.
        var rest = booking.Rest(draft.Now);
        var route = command.Route ?? (command.Wavelengths is null ? rest.Route : draft.Network.SpanIds(own!.Route));
        var wavelengths = command.Wavelengths ?? rest.Wavelengths;
        var asked = rest with { Route = route, Wavelengths = wavelengths, Protection = Protection.None };
        var (options, refusal) = CandidatesFor(asked, own);
        if (refusal is not null)
            return refusal;

        options = KeptModes.Among(options, draft.Network, own, asked);
        var others = State.PlanWithout(booking);
        foreach (var option in options)
        {
            if (Fit(booking, asked, option, others) is { } circuit)
                return Move(booking, asked, circuit);
        }

        return WhyNot(booking, asked, options, others);
    }

    private Candidates CandidatesFor(Demand asked, Way? own)
    {
        if (asked.Route.IsEmpty)
            return State.CandidatesFor(asked with { Wavelengths = [] });

        // A span that it avoids may have been removed since it was booked.
        var judged = DemandRules.AvoidingOnlyKnown(draft.Network, asked);
        return KeptModes.Refuse(draft.Network, own, judged, State.Options) is { } fault
            ? new Candidates([], fault)
            : State.CandidatesFor(asked);
    }

    /// <summary>It keeps its wavelengths and its backup where it can, and never loses a backup that it has.</summary>
    private Circuit? Fit(Booking booking, Demand asked, RouteOption option, LivePlan others)
    {
        var route = option.Working;
        var rest = booking.Rest(draft.Now);
        var old = booking.Circuit;
        var like = old?.Working is { } had && had.Route != route ? had with { Rides = [] } : old?.Working;
        if (others.FitWorking(asked, option.For(asked).Working, like) is not { } working)
            return null;
        if (!rest.IsProtected)
            return new Circuit(rest, working);

        var backups = others.BackupsFor(rest, route);
        if (old?.Backup is { } own && MayKeepBackup(own))
        {
            if (!own.Segments.IsEmpty && others.AdmitsBackup(rest, route, own))
                return new Circuit(rest, working, own);
            backups = backups.Prepend(own.Route);
        }

        var backup = others.FitBackup(rest, route, backups, like: old?.Backup);
        return backup is not null || old?.Backup is null ? new Circuit(rest, working, backup) : null;

        bool MayKeepBackup(Way way) =>
            others.IsSound(rest, way, others.Outages) && others.AllowsBackup(rest, route, way.Route);
    }

    /// <summary>
    /// A booking that was held to its route or wavelengths is held to the new ones. The new place is its home.
    /// </summary>
    private Refusal? Move(Booking booking, Demand asked, Circuit circuit)
    {
        var old = booking.Demand;
        var demand = old with
        {
            Route = old.Route.IsEmpty ? [] : asked.Route,
            Wavelengths = old.Wavelengths.IsEmpty ? [] : asked.Wavelengths,
        };
        if (booking.Home is not null)
            draft.Note(new HomeForgotten(booking.Id));

        var placed = circuit with { Demand = demand with { Window = circuit.Demand.Window } };
        draft.Change(draft[booking.Id], demand, new Placement(placed), booking.Tags);
        new Rehoming(draft).Protect(booking.Id);
        return null;
    }

    private Refusal WhyNot(Booking booking, Demand asked, ImmutableArray<RouteOption> options, LivePlan others)
    {
        var withRoom = options.RemoveAll(option => others.FitWorking(asked, option.For(asked).Working) is null);
        if (withRoom.IsEmpty)
            return Shortage.Of(State, others, asked, options, looksAhead: false).Refusal;

        var rest = booking.Rest(draft.Now);
        return withRoom.Any(option => others.BackupsFor(rest, option.Working).Any())
            ? new Refusal(Reason.NoCapacity, $"There is room for '{booking.Id}', and none for its backup.")
            : new Refusal(Reason.NoDisjointRoute, $"'{booking.Id}' is protected, and that route can have no backup.");
    }
}
