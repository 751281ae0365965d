using Simulator.Planning.Core;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Brélaz's DSATUR, for leases of several lightpaths. The next to take its lowest free wavelengths is the one that needs the most:
/// its own, and those that its neighbours have taken. Ties go to the one whose neighbours have the most lightpaths.
/// </summary>
internal static class Saturation
{
    /// <summary>Colours some tenants that are out. Those that find too few wavelengths stay out.</summary>
    public static void Colour(WavelengthTable spectrum, Tenant[] tenants, Func<Tenant, RouteOption> optionOf)
    {
        foreach (var tenant in tenants)
            spectrum.Enter(tenant, optionOf(tenant).For(tenant.Demand));

        Vertex[] vertices = [.. tenants.SelectMany(tenant => tenant.Leases).Select(lease => new Vertex(spectrum, lease))];
        var waiting = vertices.ToDictionary(vertex => vertex.Lease);
        for (var left = vertices.Length; left > 0; left--)
        {
            var place = Neediest(vertices.AsSpan(0, left));
            (var next, vertices[place]) = (vertices[place], vertices[left - 1]);
            waiting.Remove(next.Lease);
            if (spectrum.LowestFree(next.Lease.Tenant, next.Claim) is not { } wavelengths)
                continue;
            foreach (var wavelength in wavelengths)
                spectrum.Take(next.Lease, wavelength);
            foreach (var neighbour in spectrum.InTheWay(next.Lease.Tenant, next.Claim))
                waiting.GetValueOrDefault(neighbour)?.Lose(wavelengths);
        }

        foreach (var tenant in tenants.Where(tenant => !tenant.IsServed))
            spectrum.Leave(tenant);
    }

    private static int Neediest(ReadOnlySpan<Vertex> vertices)
    {
        var neediest = 0;
        for (var place = 1; place < vertices.Length; place++)
            neediest = vertices[place].Need > vertices[neediest].Need ? place : neediest;
        return neediest;
    }

    private sealed class Vertex
    {
        /// <summary>The wavelengths count above this bit, and the tie-break below it.</summary>
        private const long OneWavelength = 1L << 32;

        private WavelengthSet lost = new(int.MaxValue);

        public Vertex(WavelengthTable spectrum, Lease lease)
        {
            (Lease, Claim) = (lease, lease.Claim);
            Need = Claim.Demand.Lightpaths * OneWavelength;
            foreach (var neighbour in spectrum.InTheWay(lease.Tenant, Claim))
                Need += neighbour.Tenant.Demand.Lightpaths;
        }

        public Lease Lease { get; }

        public Claim Claim { get; }

        public long Need { get; private set; }

        public void Lose(ImmutableArray<int> wavelengths)
        {
            foreach (var wavelength in wavelengths)
            {
                Need += lost.Contains(wavelength) ? 0 : OneWavelength;
                lost.BlockRange(default, wavelength, wavelength + 1);
            }
        }
    }
}
