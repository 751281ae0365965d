namespace Simulator.Engine.Tests;

/// <summary>With modes, each carrier needs one run of neighbouring slots on all the fibres of its segment.</summary>
internal sealed class NaiveSlots(KnownNetwork network, IReadOnlyList<Holding> held) : NaiveSpectrum(held)
{
    private readonly NaiveReach reach = new(network);

    /// <summary>Of cuts that tie, the engine may take just the one that has no room.</summary>
    public override bool HasRoomFor(Holding wanted)
    {
        if (!wanted.Segments.IsEmpty)
            return Fits(wanted);

        var cuts = reach.BestCuts(wanted.Demand, wanted.Route);
        return cuts.Count > 0 && cuts.SelectMany(cut => cut).All(segment => HasRoomFor(wanted, segment));
    }

    public override bool Fits(Holding holding) =>
        !holding.Segments.IsEmpty
        && holding.Segments.All(segment =>
            reach.Reaches(segment.Mode, segment.Route)
            && segment.Slots.All(FreeSlots(holding, segment.Route).Contains));

    /// <summary>How many carriers fit side by side into some slots, which are in rising order.</summary>
    private static int CarriersIn(List<int> slots, int slotsPerCarrier)
    {
        var runs = slots.Index().CountBy(each => each.Item - each.Index);
        return runs.Sum(run => run.Value / slotsPerCarrier);
    }

    private bool HasRoomFor(Holding wanted, NeededSegment segment)
    {
        var free = FreeSlots(wanted, segment.Route);
        if (!wanted.Wavelengths.IsEmpty)
        {
            if (wanted.Wavelengths.Length != segment.Width)
                return false;
            free = free.FindAll(wanted.Wavelengths.Contains);
        }
        return CarriersIn(free, segment.SlotsPerCarrier) >= segment.Carriers;
    }

    private List<int> FreeSlots(Holding wanted, ImmutableArray<Fibre> fibres)
    {
        var taken =
            from other in Held
            where !ReferenceEquals(other, wanted) && other.CompetesWith(wanted)
            from part in other.Parts
            where (wanted with { Route = fibres }).Fibres.Any(part.Crosses)
            from slot in part.Wavelengths
            select slot;
        var offered = Enumerable.Range(0, network.Capacity(fibres[0].Span))
            .Where(slot => fibres.All(fibre => network.Offers(fibre.Span, slot)));
        return [.. offered.Except(taken)];
    }
}
