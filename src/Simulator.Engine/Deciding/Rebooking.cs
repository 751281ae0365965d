using System.Text.Json;
using Simulator.Planning.Live;
using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Engine;

/// <summary>
/// Finds a changed booking the place that disturbs least, and does the same for its claim if it is away.
/// </summary>
internal sealed class Rebooking(Draft draft)
{
    private EngineState State => draft.State;

    /// <summary>The demand, as if it had stated a route and, if any are given, these among its wavelengths.</summary>
    public static Demand HeldTo(
        Demand demand,
        Network network,
        Route route,
        ImmutableArray<int> wavelengths = default) =>
        demand with { Route = network.SpanIds(route), Wavelengths = wavelengths };

    /// <summary>Null if it was changed. Otherwise the caller takes back the moves that were made for it.</summary>
    public Refusal? Rebook(Booking booking, Demand demand, JsonElement? tags)
    {
        var rest = (booking with { Demand = demand }).Rest(draft.Now);
        var (home, noHome) = RebookHome(booking, rest);
        if (noHome is not null)
            return noHome;

        var (placement, noPlace) = booking.Circuit is null ? default : RebookCircuit(booking, rest);
        if (noPlace is not null)
            return noPlace;

        if (booking.Home is { } old && (home is not null || IsLeftBy(old.Circuit, booking.Demand, rest)))
            draft.Note(new HomeForgotten(booking.Id));

        draft.Change(draft[booking.Id], demand, placement, tags);
        if (draft[booking.Id].Until is not null)
            new Rehoming(draft).Protect(booking.Id);

        var after = draft[booking.Id];
        var isBackHome = home is not null && after is { Circuit: not null, Until: null } && !IsAwayFrom(home, after);
        if (home is null || isBackHome)
            return null;

        new Claims(draft).Keep(booking.Id, home);
        var hasGivenItAway = !draft[booking.Id].HoldsClaim && placement is { Moves.Count: > 0 };
        var message = $"The change would cost '{booking.Id}' the channels that it is to return to.";
        return hasGivenItAway ? new Refusal(Reason.NoCapacity, message) : null;
    }

    /// <summary>Whether new terms steer a booking off a circuit that it has, or had.</summary>
    private bool IsLeftBy(Circuit circuit, Demand before, Demand after) =>
        StatesAnotherPlace(circuit, after)
        || (!after.Via.SequenceEqual(before.Via) && !draft.Network.Passes(circuit.Working.Route, after.Via));

    private bool StatesAnotherPlace(Circuit circuit, Demand demand)
    {
        var working = circuit.Working;
        var byHop = working.NamesChannels ? working.ChannelsByHop : [circuit.Demand.Wavelengths];
        var hasStatedChannels = byHop.All(own => demand.Wavelengths.All(own.Contains));
        return !demand.Route.IsEmpty
            && (!demand.Route.SequenceEqual(draft.Network.SpanIds(working.Route)) || !hasStatedChannels);
    }

    private static bool IsAwayFrom(Home home, Booking booking) =>
        booking.Demand.Revert && booking.Circuit!.Working.Route != home.Circuit.Working.Route;

    private static bool AsksNoMore(Demand before, Demand after) =>
        before.Window.Covers(after.Window)
        && (after.Gbps ?? after.Lightpaths) <= (before.Gbps ?? before.Lightpaths)
        && (after.Mode is null || after.Mode == before.Mode)
        && (before.IsProtected || !after.IsProtected)
        && (before.Duplex || !after.Duplex);

    /// <summary>
    /// A booking that is away is judged as if its route were up: the whole change must fit at home, or somewhere that
    /// could be its home. One that has lost its claim may still ask for less.
    /// </summary>
    private (Home? Home, Refusal? Refusal) RebookHome(Booking booking, Demand rest)
    {
        var needsHome = booking.Circuit is null || booking.Until is not null;
        if (!needsHome && !(booking.HoldsClaim && rest.Revert))
            return default;

        var home = booking.Home;
        var before = booking.Rest(draft.Now);
        var outages = home is null ? draft.Plan.Outages : draft.Plan.Outages.Sparing(home.Circuit.Working.Route);
        var foothold = booking.Claim is null
            ? null
            : new Foothold(home!.For(before).Circuit, home.LitOn, MayLackBackup(booking, rest));
        var others = State.PlanWithout(booking);
        var (placement, refusal) = Place(rest, others, outages, foothold, home?.Circuit.Working.Route);
        if (placement is null)
        {
            var needsNoRoom = booking.Claim is null && AsksNoMore(before, rest) && refusal!.Reason.IsBlocking;
            return (null, needsNoRoom ? null : refusal);
        }

        draft.MakeWayFor(placement);

        var staysLit = home?.LitOn is not null && placement.Circuit.LightsAs(home.Circuit);
        return (new Home(placement.Circuit, staysLit ? home!.LitOn : null), null);
    }

    private (Placement? Placement, Refusal? Refusal) RebookCircuit(Booking booking, Demand rest)
    {
        var others = State.PlanWithout(draft[booking.Id]);
        var mayLackBackup = booking.Circuit!.Backup is null && MayLackBackup(booking, rest);
        var foothold = new Foothold(booking.Circuit, booking.Lit?.Wavelengths, mayLackBackup)
        {
            IsLit = booking.Lit is not null,
        };
        if (booking.Until is not { } until || until >= rest.Window.End)
            return Place(rest, others, draft.Plan.Outages, foothold, route: null);

        // A borrowed route is changed as far as it is borrowed. Failing that, it borrows whatever is free the longest.
        var borrowed = rest with { Window = new Window(rest.Window.Start, until) };
        var (placement, refusal) = Place(borrowed, others, draft.Plan.Outages, foothold, route: null);
        if (placement is not null || rest.Pinned)
            return (placement, refusal);

        var longest = new Vacancy(others, State.OptionsToBorrow).Longest(rest, booking.Circuit!.Working);
        if (longest is null)
            return (null, refusal);

        var stays = new Staying(draft, others, draft.Plan.Outages, foothold, longest.Demand);
        return stays.WouldClashOn(longest.Working.Route) ? (null, refusal) : (new Placement(longest), null);
    }

    /// <summary>Whether it had no backup to lose, and does not ask for one anew.</summary>
    private static bool MayLackBackup(Booking booking, Demand rest) =>
        rest.Protection == booking.Demand.Protection
            && (booking.IsUnprotected || booking.Circuit is null || booking.Home is not null);

    /// <summary>
    /// In order: it stays as it is; unlit bookings move so that a lit or pinned one can; it takes other wavelengths or
    /// another route; and others move for that. A pinned one stops before the third.
    /// </summary>
    /// <param name="route">One that it may take even if it is no candidate.</param>
    private (Placement? Placement, Refusal? Refusal) Place(
        Demand rest,
        LivePlan others,
        Outages outages,
        Foothold? foothold,
        Route? route)
    {
        var stays = foothold is null ? null : new Staying(draft, others, outages, foothold, rest);
        if (stays?.AsItIs() is { } kept)
            return (new Placement(kept), null);

        var isPinned = stays is not null && rest.Pinned && !StatesAnotherPlace(foothold!.Circuit, rest);
        if (stays is not null && (isPinned || foothold!.IsLit) && stays.WithOthersMoved() is { } forced)
            return (forced, null);
        if (isPinned)
            return (null, stays!.WhyNot());
        if (stays?.OnOtherWavelengths() is { } retuned)
            return (new Placement(retuned), null);

        var (options, noRoute) = State.CandidatesFor(rest, outages);
        if (noRoute is not null)
            return (null, noRoute);

        options = KeptModes.Among(options, draft.Network, foothold?.Circuit.Working, rest);
        if (stays is not null)
            options = options.RemoveAll(option => stays.WouldClashOn(option.Working));
        if (options.IsEmpty)
        {
            var clash = $"'{rest.Id}' is lit on wavelengths that another booking needs then.";
            return (null, new Refusal(Reason.NoCapacity, clash));
        }

        var admission = draft.Admission(others);
        var homeFirst = route is null
            ? null
            : admission.Fit(rest, options.RemoveAll(option => option.Working != route));
        if ((homeFirst ?? admission.Fit(rest, options, like: foothold?.Circuit)) is { } moved)
            return (new Placement(moved), null);
        if (admission.MakeRoom(rest, options, State.MayMoveFor(rest), State.Seed) is { } placement)
            return (placement, null);
        return (null, Shortage.Of(State, others, rest, options).Refusal);
    }
}
