using System.Text;
using Simulator.Contracts;
using Xunit;

namespace Simulator.Testing.Streams;

/// <summary>
/// Follows a stream of events as a controller would, and fails the test on what it could not carry out. These are
/// the promises of docs/bookings.md that the events alone can show, whatever the commands and options were.
/// </summary>
public sealed class StreamAudit
{
    private readonly BandGroupAudit bandGroups;
    private readonly HashSet<string> demandIds = [];
    private readonly HashSet<string> circuitIds = [];
    private readonly HashSet<Channel> litChannels = [];
    private readonly Dictionary<Fibre, int> loads = [];
    private readonly Dictionary<Fibre, int> peaks = [];

    /// <summary>The spans that have gone down, changed or been removed in the present instant.</summary>
    private readonly HashSet<string> spansDisturbedNow = [];

    private readonly HashSet<string> demandsChangedNow = [];

    /// <summary>
    /// The circuits that have gone down in the present instant, by demand, until it is lit or interrupted.
    /// </summary>
    private readonly Dictionary<string, CircuitDown> darkenedNow = [];
    private long lastSeq;

    public StreamAudit(Network start)
    {
        State = new StreamState(start);
        bandGroups = new BandGroupAudit(State);
    }

    public StreamState State { get; }

    /// <summary>The sum, over the fibres, of the most lightpaths that each has carried at once.</summary>
    public int WorkingChannels => peaks.Values.Sum();

    /// <summary>Audits a whole stream of JSON lines, from its first event until nothing is booked any more.</summary>
    public static StreamAudit OfWhole(Network start, IEnumerable<string> lines)
    {
        var audit = new StreamAudit(start);
        foreach (var line in lines)
            audit.Take(EventJson.Read(Encoding.UTF8.GetBytes(line)));
        audit.CheckEnd();
        return audit;
    }

    public void Take(Event @event)
    {
        Assert.Equal(lastSeq + 1, @event.Seq);
        lastSeq = @event.Seq;
        AdvanceTo(@event.Time);

        Check(@event);
        bandGroups.Check(@event);
        State.Take(@event);
    }

    /// <summary>Closes the present instant. No circuit may have fallen due between it and the new one.</summary>
    public void AdvanceTo(Instant now)
    {
        Assert.True(now >= State.Now, $"Time goes back from {State.Now} to {now}.");
        if (now == State.Now)
            return;

        CheckCircuits();
        CheckBandGroups();
        foreach (var booking in State.Bookings.Values.Where(booking => booking.Working is not null))
        {
            var due = State.Lit.ContainsKey(booking.Id)
                ? booking.Until ?? booking.Demand.Window.End
                : booking.Demand.Window.Start;
            Assert.True(due >= now, $"{booking.Id} was due to come up or go down at {due}, and did not.");
        }

        foreach (var demand in darkenedNow.Keys.ToList())
            CheckReplacement(demand, next: null);
        spansDisturbedNow.Clear();
        demandsChangedNow.Clear();
        State.AdvanceTo(now);
    }

    /// <summary>Just what is due is lit: whole, on the route last announced, and on wavelengths that exist.</summary>
    public void CheckCircuits()
    {
        var due = State.Bookings.Values
            .Where(booking => booking.Working is not null && booking.Demand.Window.Contains(State.Now))
            .ToList();
        Assert.Equal(due.Select(booking => booking.Id).ToHashSet(), [.. State.Lit.Keys]);
        foreach (var booking in due)
            CheckCircuit(booking, State.Lit[booking.Id]);
    }

    /// <inheritdoc cref="BandGroupAudit.CheckGroups"/>
    public void CheckBandGroups() => bandGroups.CheckGroups();

    /// <summary>Nothing is left up, and nothing is still to come up.</summary>
    public void CheckEnd()
    {
        AdvanceTo(Instant.MaxValue);
        Assert.Empty(State.Lit);
        Assert.Empty(State.GroupsUp);
    }

    private void Check(Event @event)
    {
        switch (@event)
        {
            case DemandAccepted accepted:
                Assert.True(demandIds.Add(accepted.Demand), $"{accepted.Demand} is accepted twice.");
                Assert.NotNull(accepted.Route);
                Assert.Equal(accepted.Protection == Protection.None, accepted.Backup is null);
                break;
            case DemandChanged or DemandCancelled or CircuitFailed:
                var demand = ((DemandEvent)@event).Demand;
                Assert.Contains(demand, State.Bookings.Keys);
                demandsChangedNow.Add(demand);
                break;
            case DemandRerouted rerouted when rerouted.Cause == Cause.Revert:
                Assert.True(
                    State.Bookings[rerouted.Demand].Demand.Revert,
                    $"{rerouted.Demand} reverts, and did not ask to.");
                demandsChangedNow.Add(rerouted.Demand);
                break;
            case DemandRerouted { Until: { } until } borrowed:
                Assert.True(
                    State.Bookings[borrowed.Demand].Demand.Window.Contains(State.Now),
                    $"{borrowed.Demand} borrows, and is not due.");
                Assert.True(until > State.Now && until < State.Bookings[borrowed.Demand].Demand.Window.End);
                break;
            // One that names its successor may be interrupted and restored within the instant.
            case DemandInterrupted interrupted
                when darkenedNow.GetValueOrDefault(interrupted.Demand)?.ReplacedBy is null:
                CheckReplacement(interrupted.Demand, next: null);
                break;
            case CircuitUp up:
                CheckReplacement(up.Demand, up.Circuit);
                Light(up);
                break;
            case CircuitDown down:
                Darken(down);
                break;
            case SpanDown down:
                Assert.DoesNotContain(down.Span, State.Network.Down);
                spansDisturbedNow.Add(down.Span);
                break;
            case SpanUp up:
                Assert.Contains(up.Span, State.Network.Down);
                break;
            case SpanChanged changed:
                spansDisturbedNow.Add(changed.Span);
                break;
            case SpanRemoved removed:
                spansDisturbedNow.Add(removed.Span);
                break;
        }
    }

    private void CheckCircuit(KnownBooking booking, CircuitUp circuit)
    {
        var working = booking.Working!;
        var route = State.Network.Follow(booking.Demand.Source, working.Route);
        Assert.Equal(route, circuit.Hops.Select(FibreOf));
        Assert.Equal(booking.Demand.Destination, route[^1].To);
        Assert.Equal(booking.Demand.Duplex, circuit.Duplex);
        foreach (var hop in circuit.Hops)
        {
            Assert.DoesNotContain(hop.Span, State.Network.Down);
            if (!State.Network.HasModes)
                Assert.Equal(booking.Demand.Lightpaths, hop.Wavelengths.Length);
            Assert.All(hop.Wavelengths, wavelength => Assert.True(State.Network.Offers(hop.Span, wavelength)));
            Assert.Empty(booking.Demand.Wavelengths.Except(hop.Wavelengths));
            if (working.Wavelengths is { } announced)
                Assert.Equal(announced.AsEnumerable(), hop.Wavelengths);
        }

        if (State.Network.HasModes)
            CheckSegments(booking, circuit);
    }

    /// <summary>The circuit has the carriers that were announced, they carry its rate, and their modes reach.</summary>
    private void CheckSegments(KnownBooking booking, CircuitUp circuit)
    {
        var segments = State.HoldingOf(booking.Demand, booking.Working!).Segments;
        var lit = State.HoldingOf(booking.Demand, booking.Working! with { Segments = circuit.Segments }).Segments;
        Assert.Equal(segments.Select(each => each.ToString()), lit.Select(each => each.ToString()));
        Assert.Equal(
            segments.SelectMany(segment => segment.Route, (segment, _) => segment.Slots.ToArray()),
            circuit.Hops.Select(hop => hop.Wavelengths.ToArray()));
        Assert.All(segments.Skip(1), segment => Assert.True(State.Network.Nodes[segment.Route[0].From].Regenerates));
        foreach (var (route, mode, carriers) in segments)
        {
            Assert.True(
                carriers.Length * mode.Gbps >= booking.Demand.Gbps,
                $"{booking.Id} is lit on too few carriers.");
            Assert.False(
                State.Network.Km(route) > mode.MaxKm,
                $"{booking.Id} is lit in {mode.Id}, which does not reach.");
        }
    }

    /// <summary>A circuit that goes down names the one that takes over at once, and otherwise none.</summary>
    private void CheckReplacement(string demand, string? next)
    {
        if (!darkenedNow.Remove(demand, out var down))
            return;

        Assert.True(
            down.ReplacedBy == next,
            $"{down.Circuit} of {demand} names {down.ReplacedBy ?? "no successor"}, and gets {next ?? "none"}.");
    }

    private void Light(CircuitUp up)
    {
        Assert.True(circuitIds.Add(up.Circuit), $"The circuit id {up.Circuit} is used twice.");
        Assert.DoesNotContain(up.Demand, State.Lit.Keys);
        if (up.Cause == Cause.Schedule)
            Assert.Equal(State.Bookings[up.Demand].Demand.Window.Start, up.Time);

        foreach (var channel in ChannelsOf(up))
        {
            Assert.True(litChannels.Add(channel), $"{up.Demand} comes up on {channel}, which is lit already.");
            loads[channel.Fibre] = loads.GetValueOrDefault(channel.Fibre) + 1;
            peaks[channel.Fibre] = Math.Max(peaks.GetValueOrDefault(channel.Fibre), loads[channel.Fibre]);
        }
    }

    private void Darken(CircuitDown down)
    {
        var circuit = Assert.Contains(down.Demand, State.Lit);
        Assert.Equal(circuit.Circuit, down.Circuit);
        darkenedNow.Add(down.Demand, down);

        var hasEnded = !State.Bookings.ContainsKey(down.Demand);
        var hasChanged = demandsChangedNow.Contains(down.Demand);
        var isHit = circuit.Hops.Any(hop => spansDisturbedNow.Contains(hop.Span));
        var givesBack = !hasEnded && State.Bookings[down.Demand].Until == State.Now;
        var isDrained = down.Cause == Cause.Maintenance && circuit.Hops.Any(IsToBeMaintained);
        Assert.True(
            hasEnded || hasChanged || isHit || givesBack || isDrained,
            $"{down.Demand} was lit, and goes down for no cause of its own.");

        foreach (var channel in ChannelsOf(circuit))
        {
            litChannels.Remove(channel);
            loads[channel.Fibre]--;
        }
    }

    private bool IsToBeMaintained(Hop hop) =>
        State.Network.Maintenance.Values.Any(work => work.End > State.Now && work.Takes(State.Network.Spans[hop.Span]));

    private static Fibre FibreOf(Hop hop) => new(hop.Span, hop.From, hop.To);

    private static IEnumerable<Channel> ChannelsOf(CircuitUp circuit) =>
        from hop in circuit.Hops
        let forward = FibreOf(hop)
        from fibre in circuit.Duplex ? new[] { forward, forward.Reverse() } : [forward]
        from wavelength in hop.Wavelengths
        select new Channel(fibre, wavelength);

    private readonly record struct Channel(Fibre Fibre, int Wavelength);
}
