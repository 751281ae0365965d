using System.Text.Json;
using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// A demand that was accepted, and has neither ended nor been cancelled. Its status is stated, and only the steps below
/// change it, each together with what goes with it.
/// </summary>
/// <param name="Number">The <c>seq</c> of its acceptance, which breaks every tie between bookings.</param>
internal sealed record Booking(Demand Demand, long Number)
{
    public BookingStatus Status { get; private init; } = BookingStatus.Unrouted;

    /// <summary>The channels that it holds, from when it got them to its tear-down or to <see cref="Until"/>.</summary>
    public Circuit? Circuit { get; private init; }

    /// <summary>Only while it is lit.</summary>
    public LitCircuit? Lit { get; private init; }

    /// <summary>Only while it is interrupted.</summary>
    public Instant? InterruptedSince { get; private init; }

    /// <summary>
    /// What it last held for its whole window, while it has no such circuit. One that reverts remembers it until it is
    /// back.
    /// </summary>
    public Home? Home { get; private init; }

    /// <summary>Whether the channels of its <see cref="Home"/> are kept for it.</summary>
    public bool HoldsClaim { get; private init; }

    /// <summary>The time within which it may slide, until it first comes up. Null if its window is fixed.</summary>
    public Window? Leeway { get; init; }

    /// <summary>Whether subscribers have been told that it has no backup.</summary>
    public bool IsUnprotected { get; init; }

    /// <summary>Its place in the baseline, which counts as far as <see cref="ShadowInForce"/> says.</summary>
    public Circuit? Shadow { get; init; }

    public string? Series { get; init; }

    public string? Owner { get; init; }

    public JsonElement? Tags { get; init; }

    public string Id => Demand.Id;

    /// <summary>The time in which room is of use to it.</summary>
    public Window Outlook => Leeway?.Spanning(Demand.Window) ?? Demand.Window;

    /// <summary>When it must give its circuit back, if that is only borrowed.</summary>
    public Instant? Until => Circuit?.Demand.Window.End is { } end && end < Demand.Window.End ? end : null;

    /// <summary>Its home, if the plan holds that for it.</summary>
    public Home? Claim => HoldsClaim ? Home : null;

    /// <summary>Whether it waits for a route, a backup, a longer stay or the way home.</summary>
    public bool AwaitsRestoration =>
        Status == BookingStatus.Interrupted
            || IsUnprotected
            || Until is not null
            || (Circuit is not null && Home is not null);

    /// <summary>With conversion, whether it is interrupted, and its claim has no wavelengths yet.</summary>
    public bool AwaitsWavelengths =>
        this is { Status: BookingStatus.Interrupted, Circuit: null }
            && Claim is { LitOn: null, Circuit.Working: { NamesChannels: false, Rides.IsEmpty: true } };

    /// <summary>The lowest is served first: protected ones, then by set-up.</summary>
    public (bool AsksNoProtection, Instant SetUp, long Number) Urgency =>
        (!Demand.IsProtected, Demand.Window.Start, Number);

    /// <summary>
    /// What the baseline holds for it. Service that the plan has lost is left out there too, or it would seem a saving.
    /// </summary>
    public Circuit? ShadowInForce
    {
        get
        {
            var isInterrupted = Status == BookingStatus.Interrupted;
            if (Shadow is null || (isInterrupted && !HoldsClaim))
                return null;

            var lacksBackup = isInterrupted ? Home!.Circuit.Backup is null : IsUnprotected;
            var shadow = lacksBackup && Shadow.Backup is not null ? Shadow with { Backup = null } : Shadow;
            if (HoldsClaim || Until is not { } until || until <= shadow.Demand.Window.Start)
                return shadow;

            var borrowed = new Window(shadow.Demand.Window.Start, until);
            return shadow with { Demand = shadow.Demand with { Window = borrowed } };
        }
    }

    /// <summary>The demand for the rest of its window.</summary>
    public Demand Rest(Instant now) => Demand.From(now);

    /// <summary>The same, up to an instant at which it gives a circuit back.</summary>
    public Demand Rest(Instant now, Instant? until)
    {
        var rest = Rest(now);
        return until < rest.Window.End ? rest with { Window = new Window(rest.Window.Start, until.Value) } : rest;
    }

    /// <summary>A lit booking stays lit only if it can turn into this circuit without going dark.</summary>
    public Booking RoutedOn(Circuit circuit)
    {
        var staysLit = Status == BookingStatus.Lit && circuit.LightsAs(Circuit!);
        var routed = staysLit || Status == BookingStatus.Interrupted
            ? this with { Circuit = circuit }
            : this with { Circuit = circuit, Status = BookingStatus.Booked, Lit = null };

        var isToRevert = Demand.Revert && circuit.Working.Route != Home?.Circuit.Working.Route;
        var isAway = routed.Until is not null || isToRevert;
        return isAway && Home is not null ? routed.WithHome(Home, HoldsClaim) : routed.WithoutHome();
    }

    public Booking WithoutBackup(Instant now) =>
        Circuit is { Backup: not null } ? this with { Circuit = new Circuit(Rest(now, Until), Circuit.Working) } : this;

    public Booking WithFailedChannels(ImmutableArray<LinkChannel> failed) =>
        this with { Demand = Demand with { FailedChannels = failed } };

    /// <summary>For a lit booking whose equipment has failed on the channels that it is lit on.</summary>
    public Booking Failed()
    {
        var channels =
            from hop in Circuit!.Working.Route.Links.Zip(Lit!.Wavelengths)
            from wavelength in hop.Second
            select new LinkChannel(hop.First, wavelength);
        return WithFailedChannels([.. Demand.FailedChannels.Union(channels)]);
    }

    public Booking LitOn(LitCircuit lit) => this with { Status = BookingStatus.Lit, Lit = lit, Leeway = null };

    /// <summary>Its circuit becomes its home, unless it is away from one already.</summary>
    public Booking LeavingHome()
    {
        if (Home is not null || Circuit is null || Until is not null)
            return this;

        var choseWavelengths = Circuit.Working is { NamesChannels: false, Rides.IsEmpty: true };
        return this with { Home = new Home(Circuit, choseWavelengths ? Lit?.Wavelengths : null) };
    }

    public Booking Released() => LeavingHome() with { Status = BookingStatus.Unrouted, Circuit = null, Lit = null };

    public Booking InterruptedAt(Instant now) =>
        Released() with { Status = BookingStatus.Interrupted, InterruptedSince = now };

    /// <summary>For an interrupted booking that has been routed again.</summary>
    public Booking Restored() => this with { Status = BookingStatus.Booked, InterruptedSince = null };

    /// <summary>While it has another circuit, only the working way of its home can be kept for it.</summary>
    public Booking WithHome(Home home, bool holdsClaim)
    {
        var kept = Circuit is null ? home : home with { Circuit = home.Circuit with { Backup = null } };
        return this with { Home = kept, HoldsClaim = holdsClaim };
    }

    public Booking WithoutClaim() => this with { HoldsClaim = false };

    public Booking WithoutHome() => this with { Home = null, HoldsClaim = false };

    /// <summary>The same status, with its time counted afresh from now.</summary>
    public Booking CountedFrom(Instant now) => Status switch
    {
        BookingStatus.Lit => this with { Lit = Lit! with { Since = now } },
        BookingStatus.Interrupted => this with { InterruptedSince = now },
        _ => this,
    };
}

/// <summary>A circuit that is up.</summary>
internal sealed record LitCircuit(string Id, Instant Since, ImmutableArray<Hop> Hops)
{
    public ImmutableArray<ImmutableArray<int>> Wavelengths => ImmutableArray.CreateRange(Hops, hop => hop.Wavelengths);
}
