using Simulator.Planning.Problems.Switches;
using Simulator.Planning.Search;

namespace Simulator.Planning.Literature;

/// <summary>
/// The routing within Chang's heuristics (Tables 4-1 and 4-2): one lightpath after another takes the cheapest open route of any layer,
/// and nothing is ever moved.
/// </summary>
internal sealed class LayerRouting
{
    private readonly Fabric fabric;
    private readonly TurnSearch search;

    /// <summary>By set-up, which leaves static requests in their own order.</summary>
    private readonly Request[] requests;
    private readonly (int First, int End)[] runs;
    private readonly List<Piece>[] placed;

    /// <summary>The lightpaths in the order in which they are placed: each is a request, and how many of its own come before.</summary>
    private readonly (int Request, int Earlier)[] order;

    /// <summary>By request and layer, at most its cheapest open route's toll. In a pass routes only close, so old tolls serve.</summary>
    private readonly long[][] floors;

    /// <summary>The requests whose lightpaths are counted in <see cref="ClosedChannels"/>: those that overlap the one in hand.</summary>
    private readonly bool[] isPresent;
    private readonly int[] tollPlaces;
    private int focus;
    private long looks;

    public LayerRouting(SwitchProblem problem)
    {
        (fabric, search, ClosedChannels) = (problem.Fabric, new TurnSearch(problem), new ClosedChannels(problem.Fabric));
        requests = [.. problem.Requests.OrderBy(request => request.Window.Start)];
        runs = Overlaps.Runs([.. requests.Select(request => request.Window)]);
        (placed, floors) = ([.. requests.Select(_ => new List<Piece>())], [.. requests.Select(_ => new long[fabric.Wavelengths])]);
        var lightpaths =
            requests.SelectMany((request, index) => Enumerable.Range(0, request.Lightpaths).Select(earlier => (index, earlier)));
        order = [.. Rounds.In(problem.Options) > 0 ? lightpaths.OrderBy(lightpath => lightpath.earlier) : lightpaths];
        (isPresent, tollPlaces) = (new bool[requests.Length], new int[fabric.Turns]);
    }

    public static Setting Rounds { get; } = new("rounds", 0, 0, 1, "0 places each demand whole; 1 lets them take turns, a lightpath each.");

    /// <summary>After a pass that failed, what stood in the way.</summary>
    public ClosedChannels ClosedChannels { get; }

    /// <summary>The lightpaths behind <see cref="ClosedChannels"/>.</summary>
    public IEnumerable<Piece> Present => placed.Where((_, index) => isPresent[index]).SelectMany(lightpaths => lightpaths);

    /// <summary>Roughly, the turns looked at so far.</summary>
    public long Work => 4 * search.Settled + looks;

    /// <summary>
    /// Routes everything from the beginning. Null as soon as a lightpath finds no route, unless requests may be rejected.
    /// </summary>
    public Design? Pass(int[] widths, LayerTolls[] tolls, bool mayReject)
    {
        Reset(widths, tolls);
        foreach (var (index, earlier) in order)
        {
            // A request that lacks its earlier lightpaths has been rejected.
            if (placed[index].Count < earlier)
                continue;
            Focus(index);
            if (Cheapest(index, tolls) is { } lightpath)
            {
                placed[index].Add(lightpath);
                ClosedChannels.Count(lightpath, 1);
                continue;
            }
            if (!mayReject)
                return null;
            Show(index, false);
            placed[index].Clear();
        }
        return new Design(fabric, widths, [.. placed.SelectMany(lightpaths => lightpaths)]);
    }

    private void Reset(int[] widths, LayerTolls[] tolls)
    {
        var turnWidths = fabric.TurnWidths(widths);
        ClosedChannels.Reset(turnWidths);
        for (var turn = 0; turn < fabric.Turns; turn++)
            tollPlaces[turn] = LayerTolls.Place(turn, fabric.KindOf(turnWidths[turn]));
        for (var index = 0; index < requests.Length; index++)
        {
            placed[index].Clear();
            for (var wavelength = 0; wavelength < tolls.Length; wavelength++)
                floors[index][wavelength] = tolls[wavelength].Least(requests[index]);
        }
        Array.Clear(isPresent);
        focus = -1;
    }

    private void Focus(int index)
    {
        var window = requests[index].Window;
        if (focus >= 0 && requests[focus].Window == window)
            return;
        foreach (var (first, end) in (ReadOnlySpan<(int, int)>)[runs[Math.Max(focus, 0)], runs[index]])
        {
            for (var other = first; other < end; other++)
                Show(other, requests[other].Window.Overlaps(window));
            looks += end - first;
        }
        focus = index;
    }

    private void Show(int index, bool present)
    {
        if (isPresent[index] == present)
            return;
        isPresent[index] = present;
        foreach (var lightpath in placed[index])
            ClosedChannels.Count(lightpath, present ? 1 : -1);
        looks += 10 * placed[index].Count;
    }

    private Piece? Cheapest(int index, LayerTolls[] tolls)
    {
        var (request, floor) = (requests[index], floors[index]);
        var (best, least) = ((Piece?)null, TurnSearch.Closed);
        while (floor.AsSpan().IndexOf(floor.Min()) is var wavelength && floor[wavelength] < least)
        {
            var (channels, turns) = (ClosedChannels.Channels[wavelength], ClosedChannels.Turns[wavelength / fabric.BandSize]);
            var layer = tolls[wavelength];
            var open = new OpenTolls(layer.Start, layer.ByKind, layer.Ahead(request.Destination), tollPlaces, channels, turns);
            (var links, floor[wavelength]) = search.Find(request, open, below: least);
            if (floor[wavelength] < least)
                (best, least) = (new Piece(request, links!, [wavelength]), floor[wavelength]);
        }
        return best;
    }

    private readonly struct OpenTolls(long[] start, long[] byKind, long[] ahead, int[] places, int[] channels, int[] turns) : ITolls
    {
        public long Start(int link) => channels[link] > 0 ? TurnSearch.Closed : start[link];

        public long Turn(int turn, int leaving) => (channels[leaving] | turns[turn]) > 0 ? TurnSearch.Closed : byKind[places[turn]];

        public long Ahead(int link) => ahead[link];
    }
}
