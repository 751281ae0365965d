using Simulator.Planning.Problems.Switches;

namespace Simulator.Planning.Literature;

/// <summary>
/// Chang's subproblem 1 (Table 3-1): each request alone takes its cheapest lightpaths, those on one wavelength sharing no link.
/// Limits on routes are left out, which can only lower the bound.
/// </summary>
internal sealed class PathSubproblem(Fabric fabric, Multipliers multipliers)
{
    private readonly DisjointPaths?[] layers = new DisjointPaths[fabric.Wavelengths];
    private readonly PriorityQueue<(int Wavelength, bool IsSought), long> offers = new();
    private readonly HashSet<int> touched = [];

    /// <summary>Adds one to the subgradient for each arc that a lightpath of the request uses.</summary>
    public void Solve(Request request, LayerTolls[] tolls, int[] subgradient)
    {
        // A layer's next path costs no less than its last, so it is sought only once that price is the lowest on offer.
        offers.Clear();
        touched.Clear();
        for (var wavelength = 0; wavelength < tolls.Length; wavelength++)
            offers.Enqueue((wavelength, false), tolls[wavelength].Least(request));
        for (var taken = 0; taken < request.Lightpaths && offers.TryDequeue(out var offer, out var price) && price < TurnSearch.Closed;)
        {
            var paths = layers[offer.Wavelength] ??= new DisjointPaths(fabric);
            if (touched.Add(offer.Wavelength))
                paths.Clear();
            var marginal = offer.IsSought ? price : paths.Seek(request, tolls[offer.Wavelength]);
            if (marginal == price)
            {
                paths.Take();
                taken++;
            }
            offers.Enqueue((offer.Wavelength, marginal > price), marginal);
        }
        foreach (var wavelength in touched)
            Count(wavelength, tolls[wavelength], subgradient);
    }

    private void Count(int wavelength, LayerTolls tolls, int[] subgradient)
    {
        foreach (var (link, next) in layers[wavelength]!.Uses)
        {
            subgradient[multipliers.Link(wavelength, link)]++;
            if (next is not { } turn)
                continue;
            var kind = tolls.CheapestKind(turn);
            subgradient[multipliers.Into(wavelength, kind, link)]++;
            subgradient[multipliers.OutOf(wavelength, kind, fabric.Leaving[turn])]++;
            if (kind != SwitchKind.Wavelength)
                subgradient[multipliers.Within(wavelength, kind, turn)]++;
        }
    }
}
