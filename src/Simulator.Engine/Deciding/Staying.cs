using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>The ways in which a changed demand can stay on the working route that it has.</summary>
/// <param name="others">The plan without the booking's own channels.</param>
/// <param name="rest">The changed demand, from now on.</param>
internal sealed class Staying(Draft draft, LivePlan others, Outages outages, Foothold held, Demand rest)
{
    private readonly Circuit circuit = held.Circuit;

    private readonly bool keepsModes = KeptModes.Suit(draft.Network, held.Circuit.Working, held.Circuit.Demand, rest);

    private Route Route => circuit.Working.Route;

    /// <summary>
    /// Only a new limit on its stretch counts: its routes may have grown longer than the shortest since they were
    /// given.
    /// </summary>
    private Demand Judged =>
        circuit.Demand.MaxStretch == rest.MaxStretch ? rest with { MaxStretch = double.PositiveInfinity } : rest;

    /// <summary>
    /// On all the channels that it has and still needs, with nobody moved. It may gain or give up some.
    /// </summary>
    public Circuit? AsItIs()
    {
        if (OnlyEndsSooner())
            return circuit with { Demand = rest };
        if (!MayKeep(Route) || FitOnItsRoute() is not { } working || !KeepsItsChannels(working))
            return null;
        return WithBackup(working);
    }

    /// <summary>With whatever wavelengths are free there.</summary>
    public Circuit? OnOtherWavelengths()
    {
        // With conversion a lit circuit of the same size would not come up anew, and so could not get others.
        if (!MayKeep(Route) || FitOnItsRoute() is not { } working || !MayStayLit(working))
            return null;
        return WithBackup(working);
    }

    /// <summary>On the channels that it has, once unlit bookings have made way.</summary>
    public Placement? WithOthersMoved()
    {
        if (!MayKeep(Route))
            return null;

        var own = rest.Wavelengths.IsEmpty ? ChannelsToKeep() : rest.Wavelengths;
        var asked = Rebooking.HeldTo(rest, draft.Network, Route, own);
        var options = OptionsOnItsRoute();

        var mayMove = draft.State.MayMoveFor(rest);
        var placement = draft.Admission(others).MakeRoom(asked, options, mayMove, draft.State.Seed);
        if (placement is null)
            return null;

        // With bands or conversion the search knows only the route, so what it can keep there is asked again.
        var moved = placement.Moves.Aggregate(others, (plan, move) => plan.Remove(move.From).Add(move.To));
        var kept = new Staying(draft, moved, outages, held, rest).AsItIs();
        return kept is null ? BeforeItsNeighbours() : placement with { Circuit = kept };
    }

    /// <summary>
    /// With conversion, a lit circuit that is given its own route again keeps the wavelengths that it has.
    /// </summary>
    public bool WouldClashOn(Route route) => held.IsLit && !MayStayLit(new Way(route));

    /// <summary>Why a pinned booking cannot have its change where it is.</summary>
    public Refusal WhyNot()
    {
        var pinned = $"'{rest.Id}' is pinned, so it does not move for its own change.";
        if (!KeepsToTerms(Route))
            return Refusal.Invalid($"Its route does not keep to the new terms. {pinned}");
        if (IsCutInAddedTime(Route))
            return new Refusal(Reason.NoRoute, $"Its route is down in the time that the change adds. {pinned}");

        var options = OptionsOnItsRoute();
        if (options.IsEmpty)
            return new Refusal(Reason.NoDisjointRoute, $"No backup shares no span or risk with its route. {pinned}");

        var shortage = Shortage.Of(draft.State, others, rest, options, looksAhead: false).Refusal;
        return shortage with { Message = $"{shortage.Message} {pinned}" };
    }

    /// <summary>Those that a search can be told of, which are the same from end to end.</summary>
    private ImmutableArray<int> ChannelsToKeep() =>
        keepsModes && circuit.Working.Segments is [var only]
            ? only.Slots()
            : [.. circuit.Working.Wavelengths.Take(rest.Lightpaths)];

    private Way? FitOnItsRoute()
    {
        var own = circuit.Working;
        return keepsModes && others.IsSound(rest, own, Outages.None) && others.AdmitsWorking(rest, own)
            ? own
            : FitInItsModes() ?? others.FitWorking(rest, Route, like: own);
    }

    /// <summary>With more, fewer or other carriers than it has, in modes that a new demand would not get.</summary>
    private Way? FitInItsModes()
    {
        var own = circuit.Working;
        if (keepsModes || KeptModes.Resized(draft.Network, own, circuit.Demand, rest) is not { } resized)
            return null;
        return others.FitWorking(rest, resized, like: own) is { } working && KeepsItsChannels(working) ? working : null;
    }

    /// <summary>None if it needs a backup, and can have none.</summary>
    private ImmutableArray<RouteOption> OptionsOnItsRoute()
    {
        var network = draft.Network;
        var working = keepsModes
            ? circuit.Working
            : KeptModes.ForStatedSlots(network, circuit.Working, rest) ?? network.UnplacedWay(rest, Route);
        var backups = rest.IsProtected && !held.MayLackBackup
            ? BackupRoutes().Select(route => network.UnplacedWay(rest, route))
            : [null];
        return [.. backups.Select(backup => RouteOption.Of(new Circuit(rest, working!, backup)))];
    }

    /// <summary>
    /// It takes its place first. The unlit bookings on its spans keep theirs if they can, or else find others.
    /// </summary>
    private Placement? BeforeItsNeighbours()
    {
        var mayMove = draft.State.MayMoveFor(rest);
        var crossing = draft.State.Crossing([.. Route.Links.Select(link => link.SpanNumber)], rest.Window);
        var circuits = crossing.Where(each => each.Id != rest.Id).Select(each => each.Circuit!);
        Circuit[] neighbours = [.. circuits.Where(mayMove)];
        var plan = neighbours.Aggregate(others, (without, each) => without.Remove(each));
        if (new Staying(draft, plan, outages, held, rest).AsItIs() is not { } kept)
            return null;

        plan = plan.Add(kept);
        var displaced = new List<Circuit>();
        foreach (var neighbour in neighbours)
        {
            if (plan.Admits(neighbour))
                plan = plan.Add(neighbour);
            else
                displaced.Add(neighbour);
        }

        var moves = new List<Relocation>();
        foreach (var from in displaced)
        {
            if (draft.Admission(plan).Fit(from.Demand, draft.State.OptionsFor(from.Demand), like: from) is not { } to)
                return null;
            plan = plan.Add(to);
            moves.Add(new Relocation(from, to));
        }

        return new Placement(kept, moves);
    }

    /// <summary>
    /// A later start needs a test for room: with conversion, a duplex circuit may find less at another instant.
    /// </summary>
    private bool OnlyEndsSooner()
    {
        var had = circuit.Demand;
        return rest.Window.Start == Instant.Max(had.Window.Start, draft.Now)
            && rest.Window.End <= had.Window.End
            && rest == had with { Window = rest.Window };
    }

    private bool KeepsItsChannels(Way working)
    {
        if (keepsModes)
            return working == circuit.Working;
        if (!working.Segments.IsEmpty)
            return !rest.Wavelengths.IsEmpty || working.Segments.All(KeepsItsCarriers);

        var had = circuit.Working.Wavelengths;
        var kept = working.Wavelengths.Count(had.Contains);
        var isSameSize = rest.Lightpaths == circuit.Demand.Lightpaths;
        var keepsGroups = !isSameSize || working.Rides.SequenceEqual(circuit.Working.Rides);
        var keepsWavelengths = !rest.Wavelengths.IsEmpty || kept == Math.Min(had.Length, working.Wavelengths.Length);
        return keepsWavelengths && keepsGroups && MayStayLit(working);
    }

    /// <summary>Where a change of size needs another mode or another cut, there are none to keep.</summary>
    private bool KeepsItsCarriers(Segment segment)
    {
        var had = circuit.Working.Segments
            .FirstOrDefault(each => each.Route == segment.Route && each.Mode == segment.Mode);
        return had is null || segment.Carriers.Count(had.Carriers.Contains) == Math.Min(had.Count, segment.Count);
    }

    private bool MayStayLit(Way working) =>
        held.LitOn is not { } litOn
            || !new Circuit(rest, working).LightsAs(circuit)
            || others.AdmitsLit(rest, working, litOn);

    private Circuit? WithBackup(Way working)
    {
        if (!rest.IsProtected)
            return new Circuit(rest, working);

        var backup = BackupInItsModes() ?? others.FitBackup(rest, Route, BackupRoutes(), like: circuit.Backup);
        return backup is not null || held.MayLackBackup ? new Circuit(rest, working, backup) : null;
    }

    private Way? BackupInItsModes()
    {
        if (circuit.Backup is not { Segments.IsEmpty: false } own || !MayKeepBackup(own.Route))
            return null;
        if (KeptModes.Suit(draft.Network, own, circuit.Demand, rest))
            return others.AdmitsBackup(rest, Route, own) ? own : null;

        var resized = KeptModes.Resized(draft.Network, own, circuit.Demand, rest);
        return resized is null ? null : others.FitBackup(rest, Route, resized, like: own);
    }

    private bool MayKeepBackup(Route backup) => !IsCutInAddedTime(backup) && others.AllowsBackup(Judged, Route, backup);

    /// <summary>The one that it has comes first.</summary>
    private IEnumerable<Route> BackupRoutes()
    {
        var routes = others.BackupsFor(rest, Route, outages);
        return circuit.Backup is { } own && MayKeepBackup(own.Route) ? routes.Prepend(own.Route) : routes;
    }

    private bool MayKeep(Route working) => KeepsToTerms(working) && !IsCutInAddedTime(working);

    /// <summary>A route is judged again only by new terms, and a rate says nothing of routes.</summary>
    private bool KeepsToTerms(Route working)
    {
        var had = circuit.Demand.Terms with { Gbps = rest.Gbps };
        if (!rest.Terms.MeansSameAs(had))
            return draft.State.AllowsWorking(Judged, working, outages);

        // In another window it may meet other occurrences of a series that it keeps apart from.
        return draft.State.IsDiverse(rest, working) || !draft.State.IsDiverse(circuit.Demand, working);
    }

    /// <summary>
    /// A booking may already be bound to run into maintenance. Only the time that a change adds must be clear.
    /// </summary>
    private bool IsCutInAddedTime(Route route)
    {
        var had = circuit.Demand.Window;
        var wanted = rest.Window;
        var addedUntil = Instant.Min(had.Start, wanted.End);
        if (wanted.Start < had.Start && outages.Cut(route, new Window(wanted.Start, addedUntil)))
            return true;
        return wanted.End > had.End && outages.Cut(route, wanted.From(had.End));
    }
}
