using Simulator.Planning.Literature;

namespace Simulator.Planning.Problems.Switches;

/// <summary>
/// The state of a search: switches, and <em>tenants</em>, each some lightpaths of a request, that either have a piece or wait for one.
/// Whatever has a piece can be carried.
/// </summary>
internal sealed class Layout
{
    private readonly Fabric fabric;

    /// <summary>By set-up.</summary>
    private readonly (Request Request, int Lightpaths)[] tenants;

    /// <summary>For each tenant, those that may overlap it.</summary>
    private readonly (int First, int End)[] runs;

    /// <param name="unplaced">Tenants besides those of the design.</param>
    public Layout(Fabric fabric, Design design, IEnumerable<(Request Request, int Lightpaths)> unplaced)
    {
        var all = design.Pieces.Select(piece => (piece.Request, Lightpaths: piece.Wavelengths.Length, Piece: (Piece?)piece))
            .Concat(unplaced.Select(each => (each.Request, each.Lightpaths, Piece: (Piece?)null)))
            .OrderBy(each => each.Request.Window.Start).ToArray();
        (this.fabric, Widths, TurnWidths) = (fabric, design.Widths, fabric.TurnWidths(design.Widths));
        (tenants, Pieces) = ([.. all.Select(each => (each.Request, each.Lightpaths))], [.. all.Select(each => each.Piece)]);
        Waiting = [.. Enumerable.Range(0, all.Length).Where(tenant => Pieces[tenant] is null)];
        runs = Overlaps.Runs([.. all.Select(each => each.Request.Window)]);
    }

    public Layout(Layout other) => (fabric, tenants, runs, Widths, TurnWidths, Pieces, Waiting) =
        (other.fabric, other.tenants, other.runs, other.Widths, other.TurnWidths, [.. other.Pieces], [.. other.Waiting]);

    /// <summary>By end. The array is never changed, only replaced.</summary>
    public int[] Widths { get; private set; }

    public int[] TurnWidths { get; private set; }

    public Piece?[] Pieces { get; }

    public List<int> Waiting { get; }

    public long Ports => fabric.Ports(Widths);

    public (Request Request, int Lightpaths) this[int tenant] => tenants[tenant];

    public Design ToDesign() => Design.OfWhole(fabric, Widths, Pieces.OfType<Piece>());

    /// <summary>Lists the tenants with a piece that overlap one in time, and says how many were looked at.</summary>
    public int FindNeighbours(int tenant, List<int> neighbours)
    {
        var (window, (first, end)) = (tenants[tenant].Request.Window, runs[tenant]);
        neighbours.Clear();
        for (var other = first; other < end; other++)
        {
            if (Pieces[other] is { } piece && piece.Request.Window.End > window.Start)
                neighbours.Add(other);
        }
        return end - first;
    }

    public void Evict(int tenant)
    {
        Pieces[tenant] = null;
        Waiting.Add(tenant);
    }

    public void Upgrade(IEnumerable<int> ends, int width) => TurnWidths = fabric.TurnWidths(Widths = Fabric.With(Widths, ends, width));

    /// <summary>The tenants that must go if the ends of a site are made coarser. Of two that clash, the first to come stays.</summary>
    public List<int> LostByDowngrading(int[] site)
    {
        var (node, widths) = (fabric.Tail(site[0]), Fabric.With(Widths, site, fabric.Coarser(Widths[site[0]])));
        var (present, lost) = (new List<(Piece Piece, int Arriving, int Leaving, int Width)>(), new List<int>());
        for (var tenant = 0; tenant < Pieces.Length; tenant++)
        {
            if (Pieces[tenant] is not { Links: var links } piece)
                continue;
            for (var hop = 1; hop < links.Length; hop++)
            {
                if (fabric.Head[links[hop - 1]] == node && !TryPass(piece, links[hop - 1], links[hop]))
                {
                    present.RemoveAll(other => ReferenceEquals(other.Piece, piece));
                    lost.Add(tenant);
                    break;
                }
            }
        }
        return lost;

        bool TryPass(Piece piece, int arriving, int leaving)
        {
            var width = Math.Max(widths[Fabric.Reverse(arriving)], widths[leaving]);
            present.RemoveAll(other => other.Piece.Request.Window.End <= piece.Request.Window.Start);
            foreach (var other in present)
            {
                var sharesOneLink = (other.Arriving == arriving) != (other.Leaving == leaving);
                if (sharesOneLink && other.Piece.SharesUnit(piece.Wavelengths, Math.Max(width, other.Width)))
                    return false;
            }
            present.Add((piece, arriving, leaving, width));
            return true;
        }
    }

    /// <param name="lost">What <see cref="LostByDowngrading"/> gives.</param>
    public void Downgrade(int[] site, List<int> lost)
    {
        lost.ForEach(Evict);
        TurnWidths = fabric.TurnWidths(Widths = Fabric.With(Widths, site, fabric.Coarser(Widths[site[0]])));
    }
}
