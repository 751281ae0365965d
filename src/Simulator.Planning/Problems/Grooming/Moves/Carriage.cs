using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>Some bands over a run of crests. With no bands it is nothing at all.</summary>
internal readonly record struct Extent(int First, int End, int Bands)
{
    public static Extent Of(Run crests, int bands) => new(crests.First, crests.End, bands);

    public Run Crests => new(First, End - First);

    /// <summary>The least extent that holds this one and another.</summary>
    public Extent Around(Extent other) =>
        Bands == 0 ? other : new(Math.Min(First, other.First), Math.Max(End, other.End), Math.Max(Bands, other.Bands));
}

/// <summary>A rider's place in a group.</summary>
/// <param name="Passenger">Negative for one that cannot move.</param>
/// <param name="CalledOnBy">As in <see cref="Hold"/>.</param>
internal readonly record struct Seat(int Passenger, Run Crests, int Lightpaths, int[]? CalledOnBy)
{
    public bool Covers(int crest) => Crests.First <= crest && crest < Crests.End;
}

/// <summary>A band group while a search moves riders in and out of it. <see cref="BookedGroup"/> is its plain twin.</summary>
internal sealed class Carriage(Lane lane, int bandSize, Anchor? anchor = null)
{
    private readonly List<Seat> seats = [.. anchor?.Seats ?? []];

    public Lane Lane => lane;

    /// <summary>Given when it is first needed.</summary>
    public string? Id { get; set; } = anchor?.Id;

    public Extent Extent { get; private set; } = anchor?.Extent ?? default;

    public ReadOnlySpan<Seat> Seats => CollectionsMarshal.AsSpan(seats);

    /// <summary>Whether a passenger may bring it to a larger extent.</summary>
    public bool MayGrow(Passenger passenger, Extent extent) =>
        anchor is null || extent.Bands <= anchor.Extent.Bands || passenger.Demand.Window.Start < anchor.GrowsUntil;

    public Extent ExtentWith(in Seat seat) =>
        Extent.Around(Extent.Of(seat.Crests, BandGroup.BandsFor(PeakBeside(seat, Seats) + seat.Lightpaths, bandSize)));

    public void Add(in Seat seat)
    {
        Extent = ExtentWith(seat);
        seats.Add(seat);
    }

    /// <summary>A passenger has one seat in a group at most, since its backup shares no link with its working route.</summary>
    public void Remove(int passenger)
    {
        var place = 0;
        while (seats[place].Passenger != passenger)
            place++;
        seats.RemoveAt(place);

        Extent = anchor?.Extent ?? default;
        for (place = anchor?.Seats.Length ?? 0; place < seats.Count; place++)
        {
            ref readonly var seat = ref Seats[place];
            Extent =
                Extent.Around(Extent.Of(seat.Crests, BandGroup.BandsFor(PeakBeside(seat, Seats[..place]) + seat.Lightpaths, bandSize)));
        }
    }

    /// <summary>The most that some others need during a seat's run, under the worst of the failures in which that seat is in use.</summary>
    private static int PeakBeside(in Seat seat, ReadOnlySpan<Seat> others)
    {
        var peak = 0;
        var hasTriedStart = false;
        foreach (ref readonly var other in others)
        {
            // A load can only peak where the run starts, or another rider does.
            var crest = Math.Max(other.Crests.First, seat.Crests.First);
            if (crest >= Math.Min(other.Crests.End, seat.Crests.End) || (hasTriedStart && crest == seat.Crests.First))
                continue;
            hasTriedStart |= crest == seat.Crests.First;
            peak = Math.Max(peak, LoadAt(crest, seat.CalledOnBy, others));
        }
        return peak;
    }

    private static int LoadAt(int crest, int[]? counted, ReadOnlySpan<Seat> seats)
    {
        var (always, calledOn) = (0, 0);
        foreach (ref readonly var seat in seats)
        {
            if (!seat.Covers(crest))
                continue;
            if (seat.CalledOnBy is null)
            {
                always += seat.Lightpaths;
                continue;
            }
            foreach (var failure in seat.CalledOnBy)
                calledOn = counted?.Contains(failure) == false ? calledOn : Math.Max(calledOn, CalledOn(crest, failure, seats));
        }
        return always + calledOn;
    }

    private static int CalledOn(int crest, int failure, ReadOnlySpan<Seat> seats)
    {
        var load = 0;
        foreach (ref readonly var seat in seats)
            load += seat.Covers(crest) && seat.CalledOnBy?.Contains(failure) == true ? seat.Lightpaths : 0;
        return load;
    }
}
