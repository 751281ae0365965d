using System.Numerics;
using System.Runtime.InteropServices;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// What it would cost a claim to take each wavelength on each link: the weights of those that hold it. A link's wavelengths lie side by
/// side, padded to whole vectors, so that one search for routes can run on all wavelengths at once.
/// </summary>
internal sealed class Tolls
{
    /// <summary>The toll of a wavelength that cannot be had. Twice this still fits in an int.</summary>
    public const int Closed = 1 << 29;

    /// <summary>The lanes of the widest vector, so that the layout and the count of work are the same on every machine.</summary>
    public const int Lanes = 16;

    private readonly WavelengthTable spectrum;
    private readonly int[] table;

    public Tolls(WavelengthTable spectrum, int width)
    {
        (this.spectrum, Stride) = (spectrum, Padded(width));
        table = new int[spectrum.Network.LinkCount * Stride];

        // If all demands are in each other's way alike, as in a static set, one table serves them all and is kept up to date.
        var demands = spectrum.Problem.Demands;
        IsStanding = !spectrum.Problem.Fixed.Circuits.Any()
            && demands.All(demand => demand.Duplex == demands[0].Duplex && demand.Protection != Protection.Shared)
            && demands.Max(demand => demand.Window.Start) < demands.Min(demand => demand.Window.End);
        if (IsStanding)
        {
            Fill(spectrum.Tenants[0], null);
            spectrum.Reweighed = Change;
        }
    }

    public int Stride { get; }

    public bool IsStanding { get; }

    public int this[Link link, int wavelength] => table[link.Index * Stride + wavelength];

    public static int Padded(int width) => (width + Lanes - 1) / Lanes * Lanes;

    public ReadOnlySpan<Vector<int>> Of(Link link, int lanes) =>
        MemoryMarshal.Cast<int, Vector<int>>(table.AsSpan(link.Index * Stride, lanes));

    /// <summary>Makes the tolls those of a tenant that is out.</summary>
    public void Quote(Tenant tenant, int[]? calledOnBy)
    {
        if (!IsStanding)
            Fill(tenant, calledOnBy);
    }

    private void Fill(Tenant tenant, int[]? calledOnBy)
    {
        spectrum.Work += table.Length / Lanes;
        for (var link = new Link(0); link.Index < spectrum.Network.LinkCount; link = new Link(link.Index + 1))
        {
            var row = table.AsSpan(link.Index * Stride, Stride);
            row.Fill(Closed);
            row[..Math.Min(Stride, spectrum.Network.Capacity(link))].Clear();
            Charge(row, spectrum.InTheWay(tenant, link, calledOnBy));

            // Where all are duplex, both fibres have the same holders.
            if (tenant.Demand.Duplex && !IsStanding)
                Charge(row, spectrum.InTheWay(tenant, link.Reverse, calledOnBy));
        }
    }

    private void Charge(Span<int> row, ReadOnlySpan<Lease> leases)
    {
        foreach (var lease in leases)
        {
            spectrum.Work += 2 + lease.Wavelengths.Count / 2;
            var toll = lease.Tenant.IsFixed ? Closed : lease.Tenant.Weight;
            foreach (var wavelength in lease.Wavelengths)
            {
                if (wavelength < row.Length)
                    row[wavelength] = Math.Min(Closed, row[wavelength] + toll);
            }
        }
    }

    private void Change(Lease lease, int wavelength, int change)
    {
        foreach (var link in wavelength < Stride ? lease.Route!.Fibres(lease.Tenant.Demand.Duplex) : [])
            table[link.Index * Stride + wavelength] += change;
    }
}
