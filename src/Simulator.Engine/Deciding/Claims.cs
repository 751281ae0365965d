using Simulator.Planning.Live;
using Simulator.Planning.Paths;

namespace Simulator.Engine;

/// <summary>
/// Keeps the channels of bookings that an outage has driven from home, and knows when they can go back.
/// </summary>
internal sealed class Claims(Draft draft)
{
    private EngineState State => draft.State;

    /// <summary>Gives a booking that is away a claim on its home, if it has none and those channels are free.</summary>
    public void Keep(string id)
    {
        if (draft[id] is not { Home: { } home, HoldsClaim: false } booking)
            return;

        // One that reverts would wait for ever for a span that is gone, and so get no claim on the route that it has
        // now.
        if (IsGone(home.Circuit.Working.Route) && booking is { Circuit: not null, Until: null })
            draft.Note(new HomeForgotten(id));
        else
            Keep(id, home);
    }

    /// <summary>Makes these channels the claim of a booking that has none, if they are free.</summary>
    public void Keep(string id, Home home)
    {
        var booking = draft[id];
        if (State.PlanWithout(booking).FreePartOf(home.For(booking.Rest(draft.Now))) is { } free)
            NoteKept(id, free);
    }

    /// <summary>
    /// Drops the claims on some spans, which have changed under them. Those that still fit are soon kept again.
    /// </summary>
    public void DropOn(ImmutableArray<int> spans)
    {
        // The plan holds no claim on a span where the booking's own circuit has the same channels.
        var beside = State.AwaitingRestoration.All
            .Where(id => draft[id].Claim is { } claim && spans.Any(claim.Circuit.Working.Route.Crosses));
        foreach (var booking in State.ByUrgency(draft.Plan.ClaimantsOn(spans, Window.Always).Union(beside)))
            draft.Note(new ClaimLost(booking.Id));
    }

    /// <summary>Whether one of a route's spans has been removed.</summary>
    public bool IsGone(Route route) => route.Links.Any(link => draft.Network.AllSpans[link.SpanNumber].IsRemoved);

    /// <summary>
    /// With conversion, a claim whose set-up has come takes the wavelengths that it would have been lit on, so that its
    /// return disturbs nobody.
    /// </summary>
    public void ChooseWavelengths(Booking booking)
    {
        var claim = booking.Claim!;
        if (draft.Plan.WavelengthsToLight(claim.Circuit, draft.Now) is { } wavelengths)
            NoteKept(booking.Id, claim with { LitOn = wavelengths });
    }

    /// <summary>Its home for the rest of its window, if that is free and none of some outages cuts it.</summary>
    public Home? WayHome(Booking booking, Outages outages)
    {
        var rest = booking.Rest(draft.Now);
        if (booking.Home?.For(rest) is not { Circuit.Working: var working } home)
            return null;
        if (!draft.Plan.IsSound(rest, working, outages) || !State.IsDiverse(rest, working.Route))
            return null;

        // A claim that names no wavelengths has kept its load, even where no new demand would be given that room.
        var free = State.PlanWithout(booking).FreePartOf(home);
        if (free is null && booking.HoldsClaim && !working.NamesChannels)
            free = home with { Circuit = new Circuit(rest, working) };

        var hasCutBackup = free?.Circuit.Backup is { } backup && !draft.Plan.IsSound(rest, backup, outages);
        return hasCutBackup ? free! with { Circuit = new Circuit(rest, working) } : free;
    }

    private void NoteKept(string id, Home home)
    {
        var (demand, working, backup) = home.Circuit;
        var network = draft.Network;
        draft.Note(new ClaimKept(id, NamedWay.Of(network, demand, working), network.Name(demand, backup), home.LitOn));
    }
}
