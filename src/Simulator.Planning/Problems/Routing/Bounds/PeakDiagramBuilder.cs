using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// Builds the <see cref="PeakDiagram"/> of one peak. A node stands for the contributions of the earlier demands that
/// may still meet a later one. Where that would take too many nodes, the narrowest are forgotten, which only lowers
/// heights.
/// </summary>
internal sealed class PeakDiagramBuilder(LoadModel model, int peak)
{
    private readonly List<PeakDemand> demands = [];

    /// <summary>Adds a demand that starts no earlier than those before it. Returns its layer.</summary>
    public int Add(in ModelledDemand demand, PeakContributions contributions)
    {
        var loads = new CellLoad[contributions.Count][];
        for (var contribution = 0; contribution < loads.Length; contribution++)
            loads[contribution] = LoadsOf(demand, contributions.Rows[contribution]);
        var anyRow = demand.Candidates.Rows[contributions.Rows.First(rows => rows.Length > 0)[0]];
        demands.Add(new PeakDemand(loads, model.Runs[demand.FirstRun + anyRow.RunOffset], demand.Width));
        return demands.Count - 1;
    }

    /// <param name="likelyHeight">If there are more heights than lanes, those near this one are kept apart.</param>
    /// <param name="mostArcs">For each layer.</param>
    /// <param name="loads">The model's base. It is worked in, and left as it was.</param>
    public PeakDiagram Build(int likelyHeight, int mostArcs, int[] loads)
    {
        var layers = new DiagramLayer[demands.Count];
        var heads = new List<int>();
        var reached = new List<int>();
        PeakDemand[] remembered = [];
        var firstNode = 0;
        var firstPrice = 0;
        foreach (var (layer, demand) in demands.Index())
        {
            var nodes = (int)Combinations(remembered);
            layers[layer] = new DiagramLayer(firstNode, nodes, demand.Loads.Length, heads.Count, firstPrice);
            firstNode += nodes;
            firstPrice += demand.Loads.Length;
            demand.LastMet = LastMetBy(layer);
            PeakDemand[] present = [.. remembered, demand];
            remembered = RememberedAfter(layer, present, mostArcs);
            AddArcs(present, remembered, place: 0, head: 0, firstNode, loads, heads, reached);
        }

        var floor = model.HeightOf(peak, loads);
        var heights = Thinned([floor, .. reached.Where(height => height > floor).Distinct().Order()], likelyHeight);
        var arcs = heads.Zip(reached, (head, height) => new DiagramArc(head, LaneOf(height, heights)));
        return new PeakDiagram(layers, [.. arcs], heights);
    }

    private static double Combinations(IEnumerable<PeakDemand> some) =>
        some.Aggregate(1.0, (count, each) => count * each.Loads.Length);

    /// <summary>
    /// Adds the arcs for every choice of contributions by the demands that are present, from one of them on. The last
    /// is the layer's own. A node's number has a digit for each demand that is remembered.
    /// </summary>
    private static void AddArcs(
        PeakDemand[] present,
        PeakDemand[] remembered,
        int place,
        int head,
        int firstHead,
        int[] loads,
        List<int> heads,
        List<int> reached)
    {
        var demand = present[place];
        var isRemembered = Array.IndexOf(remembered, demand) >= 0;
        for (var contribution = 0; contribution < demand.Loads.Length; contribution++)
        {
            var further = isRemembered ? head * demand.Loads.Length + contribution : head;
            var height = Shift(loads, demand.Loads[contribution], sign: 1);
            if (place + 1 < present.Length)
            {
                AddArcs(present, remembered, place + 1, further, firstHead, loads, heads, reached);
            }
            else
            {
                heads.Add(firstHead + further);
                reached.Add(height);
            }

            Shift(loads, demand.Loads[contribution], sign: -1);
        }
    }

    /// <summary>Returns the highest of the cells that it changes.</summary>
    private static int Shift(int[] loads, CellLoad[] contribution, int sign)
    {
        var highest = 0;
        foreach (var (cells, width) in contribution)
        {
            for (var cell = cells.First; cell < cells.End; cell++)
            {
                loads[cell] += sign * width;
                highest = Math.Max(highest, loads[cell]);
            }
        }

        return highest;
    }

    /// <summary>
    /// Leaves out heights until each has a lane: first those that leave a small gap, far from the likely height.
    /// </summary>
    private static int[] Thinned(List<int> heights, int likelyHeight)
    {
        while (heights.Count > HeightCosts.Lanes)
            heights.RemoveAt(Enumerable.Range(1, heights.Count - 2).MinBy(Loss));
        return [.. heights];

        double Loss(int place)
        {
            var gap = heights[place + 1] - heights[place - 1];
            return gap / (1.0 + Math.Abs(heights[place] - likelyHeight));
        }
    }

    private static int LaneOf(int height, int[] heights)
    {
        var found = Array.BinarySearch(heights, height);
        return found >= 0 ? found : Math.Max(0, ~found - 1);
    }

    private CellLoad[] LoadsOf(in ModelledDemand demand, int[] rows)
    {
        var loads = new CellLoad[rows.Length];
        for (var place = 0; place < rows.Length; place++)
        {
            ref readonly var row = ref demand.Candidates.Rows[rows[place]];
            loads[place] = new CellLoad(model.CellsOf(demand, row), demand.WidthIn(row));
        }

        return loads;
    }

    /// <summary>The last layer whose demand may load a cell together with that of this one.</summary>
    private int LastMetBy(int layer)
    {
        var own = demands[layer];
        var last = layer;
        for (var later = layer + 1; later < demands.Count && demands[later].Crests.First < own.Crests.End; later++)
        {
            if (own.Meets(demands[later]))
                last = later;
        }

        return last;
    }

    private PeakDemand[] RememberedAfter(int layer, PeakDemand[] present, int mostArcs)
    {
        List<PeakDemand> kept = [.. present.Where(demand => demand.LastMet > layer)];
        while (kept.Count > 0 && Combinations(kept) * demands[layer + 1].Loads.Length > mostArcs)
            kept.Remove(kept.MinBy(demand => (demand.Width, demand.LastMet))!);
        return [.. kept];
    }

    private readonly record struct CellLoad(IndexRange Cells, int Width);

    /// <summary>A demand that could load the peak.</summary>
    /// <param name="loads">For each contribution.</param>
    private sealed class PeakDemand(CellLoad[][] loads, IndexRange crests, int width)
    {
        /// <summary>The first cell of each row that it may load.</summary>
        private readonly HashSet<int> rows =
            [.. loads.SelectMany(each => each).Select(load => load.Cells.First - crests.First)];

        public CellLoad[][] Loads => loads;

        public IndexRange Crests => crests;

        public int Width => width;

        public int LastMet { get; set; }

        /// <summary>For two that overlap in time.</summary>
        public bool Meets(PeakDemand other) => rows.Overlaps(other.rows);
    }
}
