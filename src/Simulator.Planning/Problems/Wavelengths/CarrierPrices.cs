using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// <see cref="WavelengthPrices"/> for one segment in a network with modes. A carrier that is displaced costs its weight
/// for each of its slots, however few of them are in the way.
/// </summary>
internal sealed class CarrierPrices(WavelengthTable table)
{
    /// <summary>How many positions are compared for one unit of work.</summary>
    private const int PositionsPerWork = 4;

    private readonly CarrierPositions positions = new();

    /// <inheritdoc cref="WavelengthPrices.Choose"/>
    public long Choose(Assignment assignment, in Claim claim, int ceiling, int rotation, Span<int> chosen)
    {
        var usable = Math.Min(ceiling, table.Network.Capacity(claim.Route));
        var holders = table.Conflicts(assignment, claim);
        var price = Choose(holders, claim, usable, rotation, chosen);
        var mayHaveShutItselfOut = price == WavelengthPrices.Unavailable && chosen.Length > 1;
        return mayHaveShutItselfOut ? Choose(holders, claim, usable, rotation: null, chosen) : price;
    }

    /// <param name="rotation">With none, the lowest positions are taken at any price.</param>
    private long Choose(ReadOnlySpan<AssignedWay> holders, in Claim claim, int usable, int? rotation, Span<int> chosen)
    {
        positions.Reset(usable, claim.CarrierWidth);
        positions.CloseReserved(table.Network, claim.Route);
        foreach (var way in holders)
        {
            table.Work += WavelengthPrices.WorkToCharge(way);
            var price = way.Owner.IsFixed ? CarrierPositions.Closed : (long)way.Owner.Weight * way.CarrierWidth;
            foreach (var first in CollectionsMarshal.AsSpan(way.FirstChannels))
                positions.Charge(first, first + way.CarrierWidth, price);
        }

        var total = 0L;
        for (var carrier = 0; carrier < chosen.Length; carrier++)
        {
            var (first, price) = rotation is { } turn ? positions.TakeCheapest(turn) : positions.TakeLowest();
            table.Work += usable / PositionsPerWork;
            if (price >= CarrierPositions.Closed)
                return WavelengthPrices.Unavailable;

            chosen[carrier] = first;
            total += price;
        }

        return total;
    }
}
