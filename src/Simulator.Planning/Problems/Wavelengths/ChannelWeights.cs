using System.Numerics;
using System.Runtime.InteropServices;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// What it would cost a demand to take each wavelength on each link: the weights of those that hold it.
/// </summary>
/// <remarks>
/// One array has a row for each link. A row's wavelengths lie side by side, padded to whole vectors, so that a
/// <see cref="LayeredSearch"/> can run on all of them at once.
/// </remarks>
internal sealed class ChannelWeights
{
    /// <summary>The weight of a channel that cannot be had. Twice this still fits in an int.</summary>
    public const int Closed = 1 << 29;

    /// <summary>
    /// The lanes of the widest vector, so that the layout and the count of work are the same on every machine.
    /// </summary>
    public const int Lanes = 16;

    private readonly WavelengthTable table;
    private readonly int[] weights;

    /// <summary>
    /// The demand that holds each channel, counted from one, in the layout of the weights. It is empty unless they
    /// <see cref="AreCommon"/>.
    /// </summary>
    private readonly int[] holders = [];

    private readonly int[] sums;

    /// <param name="ceiling">No wavelength from this one on will be asked for.</param>
    public ChannelWeights(WavelengthTable table, int ceiling)
    {
        this.table = table;
        Stride = Padded(ceiling);
        weights = new int[table.Network.LinkCount * Stride];
        AreCommon = AllConflictAlike(table);
        sums = new int[Stride];
        if (AreCommon)
        {
            holders = new int[weights.Length];
            Fill(table.Assignments[0], Scenarios.All);
            table.WeightChanged += Change;
        }
    }

    /// <summary>The length of a row.</summary>
    public int Stride { get; }

    /// <summary>
    /// Whether every demand sees the same weights, as in a static set. They are then kept up to date.
    /// </summary>
    public bool AreCommon { get; }

    public int this[Link link, int wavelength] => weights[link.Index * Stride + wavelength];

    public static int Padded(int wavelengths) => (wavelengths + Lanes - 1) / Lanes * Lanes;

    /// <summary>A part of a link's row.</summary>
    public ReadOnlySpan<Vector<int>> Vectors(Link link, int first, int lanes) =>
        MemoryMarshal.Cast<int, Vector<int>>(weights.AsSpan(link.Index * Stride + first, lanes));

    /// <summary>Makes the weights those that a demand with no routes would meet.</summary>
    public void Prepare(Assignment assignment, Scenarios scenarios)
    {
        if (!AreCommon)
            Fill(assignment, scenarios);
    }

    /// <summary>
    /// The weights of those that hold each wavelength along a route, where they <see cref="AreCommon"/>. A holder
    /// counts once for each unbroken run of links that it shares. The next call overwrites the answer.
    /// </summary>
    public ReadOnlySpan<int> Along(Route route, int ceiling)
    {
        var lanes = Padded(ceiling);
        var total = MemoryMarshal.Cast<int, Vector<int>>(sums.AsSpan(0, lanes));
        Vectors(route.Links[0], first: 0, lanes).CopyTo(total);
        for (var hop = 1; hop < route.Hops; hop++)
        {
            var weight = Vectors(route.Links[hop], first: 0, lanes);
            var holder = HoldersOn(route.Links[hop], lanes);
            var holderBefore = HoldersOn(route.Links[hop - 1], lanes);
            for (var index = 0; index < total.Length; index++)
            {
                var isHeld = Vector.GreaterThan(holder[index], default);
                var isCharged = Vector.Equals(holder[index], holderBefore[index]) & isHeld;
                var sum = total[index] + Vector.AndNot(weight[index], isCharged);
                total[index] = Vector.Min(sum, new Vector<int>(Closed));
            }
        }

        table.Work += route.Hops * (1 + lanes / Lanes);
        return sums.AsSpan(0, ceiling);
    }

    private ReadOnlySpan<Vector<int>> HoldersOn(Link link, int lanes) =>
        MemoryMarshal.Cast<int, Vector<int>>(holders.AsSpan(link.Index * Stride, lanes));

    private static bool AllConflictAlike(WavelengthTable table)
    {
        var all = table.Assignments;
        var duplex = all[0].Demand.Duplex;
        return !table.Problem.Fixed.Circuits.Any()
            && all.All(each => each.Demand.Duplex == duplex && each.Demand.Protection != Protection.Shared)
            && all.Max(each => each.Window.Start) < all.Min(each => each.Window.End);
    }

    private void Fill(Assignment assignment, Scenarios scenarios)
    {
        table.Work += weights.Length / Lanes;
        foreach (var link in table.Network.Links)
        {
            var row = weights.AsSpan(link.Index * Stride, Stride);
            row.Fill(Closed);
            row[..Math.Min(Stride, table.Network.Capacity(link))].Clear();
            foreach (var wavelength in table.Network.SpanOf(link).Reserved)
            {
                if (wavelength < Stride)
                    row[wavelength] = Closed;
            }

            Charge(row, table.Conflicts(assignment, link, scenarios));

            // Where all are duplex, both fibres have the same holders.
            if (assignment.Demand.Duplex && !AreCommon)
                Charge(row, table.Conflicts(assignment, link.Reverse, scenarios));
        }
    }

    private void Charge(Span<int> row, ReadOnlySpan<AssignedWay> holders)
    {
        foreach (var way in holders)
        {
            table.Work += WavelengthPrices.WorkToCharge(way);
            var weight = way.Owner.IsFixed ? Closed : way.Owner.Weight;
            foreach (var wavelength in way.FirstChannels)
            {
                if (wavelength < row.Length)
                    row[wavelength] = Math.Min(Closed, row[wavelength] + weight);
            }
        }
    }

    private void Change(AssignedWay way, int wavelength, int change)
    {
        if (wavelength >= Stride)
            return;
        foreach (var link in way.Claim.Fibres)
        {
            var channel = link.Index * Stride + wavelength;
            weights[channel] += change;
            holders[channel] = weights[channel] == 0 ? 0 : way.Owner.Index + 1;
        }
    }
}
