using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// First fit in an empty network without coarse switches, for demands that come in the order of their set-ups. Only
/// what is held at a demand's set-up can then be in its way, so it keeps just the present.
/// <see cref="Occupancy.FitEach"/> is its plain twin.
/// </summary>
internal sealed class SetUpSweep(Network network)
{
    private readonly ChannelsInUse[] links = [.. network.Links.Select(_ => new ChannelsInUse(network.Failures.Count))];
    private readonly PriorityQueue<HeldChannels[], long> byTearDown = new();

    /// <summary>What the option in hand would hold.</summary>
    private readonly List<HeldChannels> wanted = [];

    /// <summary>With conversion, the room on each link. Ways then name no channels.</summary>
    public Func<Link, int>? Room { get; init; }

    /// <summary>With one, <see cref="Room"/> is in bands, and each way takes whole bands of its own.</summary>
    public int? BandSize { get; init; }

    /// <summary>The demand on the first of some options that has room, or null.</summary>
    public Circuit? Place(Demand demand, IEnumerable<RouteOption> options)
    {
        while (byTearDown.TryPeek(out _, out var end) && end <= demand.Window.Start.Milliseconds)
            Change(byTearDown.Dequeue(), sign: -1);

        foreach (var option in options)
        {
            if (Fit(demand, option) is not { } circuit)
                continue;

            HeldChannels[] held = [.. wanted];
            Change(held, sign: 1);
            byTearDown.Enqueue(held, demand.Window.End.Milliseconds);
            return circuit;
        }
        return null;
    }

    private Circuit? Fit(Demand demand, RouteOption option)
    {
        wanted.Clear();
        if (Fit(option.WorkingClaim(demand)) is not { } working)
            return null;
        if (option.Backup is null)
            return new Circuit(demand, working);

        return Fit(option.BackupClaim(network, demand)) is { } backup ? new Circuit(demand, working, backup) : null;
    }

    private Way? Fit(in Claim claim) => Room is null ? FitEndToEnd(claim) : FitLinkByLink(claim, Room);

    private Way? FitEndToEnd(in Claim claim)
    {
        var placed = new List<(Claim, ImmutableArray<int>)>(capacity: 1);
        foreach (var part in claim.Parts)
        {
            var fibres = part.Fibres;
            var taken = WavelengthSet.ClosedOn(network, part.Route);
            foreach (var link in fibres)
                links[link.Index].AddTo(ref taken, part.Scenarios);

            var free = part.Segments.IsEmpty
                ? taken.Free(part.Width)
                : taken.FreeRuns(part.Carriers, part.CarrierWidth);
            if (free is not { } firsts)
                return null;

            placed.Add((part, firsts));
            wanted.Add(new HeldChannels(fibres, firsts, part.CarrierWidth, part.Scenarios));
        }
        return Claim.WayOf(CollectionsMarshal.AsSpan(placed));
    }

    private Way? FitLinkByLink(in Claim claim, Func<Link, int> room)
    {
        var width = BandGroup.BandsFor(claim.Width, BandSize ?? 1);
        var scenarios = BandSize is null ? claim.Scenarios : Scenarios.All;
        foreach (var link in claim.Fibres)
        {
            var taken = new WavelengthSet(room(link));
            links[link.Index].AddTo(ref taken, scenarios);
            if (taken.Free(width) is not { } free)
                return null;

            wanted.Add(new HeldChannels([link], free, Width: 1, scenarios));
        }
        return claim.Unplaced;
    }

    private void Change(HeldChannels[] held, int sign)
    {
        foreach (var (fibres, firsts, width, scenarios) in held)
        {
            foreach (var link in fibres)
            {
                foreach (var first in firsts)
                {
                    for (var channel = first; channel < first + width; channel++)
                        links[link.Index].Change(channel, scenarios, sign);
                }
            }
        }
    }

    /// <summary>Runs of channels of one width, the same on each of some fibres.</summary>
    private readonly record struct HeldChannels(
        ImmutableArray<Link> Fibres,
        ImmutableArray<int> Firsts,
        int Width,
        Scenarios Scenarios);
}
