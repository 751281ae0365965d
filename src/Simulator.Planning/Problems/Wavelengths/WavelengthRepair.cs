using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Lets blocked demands in where wavelengths are short. Each attempt runs a <see cref="ConflictSearch"/> for a
/// while, and goes back to the last point at which the fewest lightpaths were missing. So it never loses, but may
/// trade one demand for others that are no larger.
/// </summary>
internal sealed class WavelengthRepair
{
    /// <summary>
    /// The length of a short attempt is drawn from up to this. With a fixed one, two demands that displace each other
    /// would always end alike.
    /// </summary>
    private const int MostStepsForOne = 48;

    /// <summary>
    /// In a few steps, only so steep a gain keeps the displaced from taking their places straight back.
    /// </summary>
    private const int SteepGain = Assignment.FirstWeight;

    private readonly WavelengthTable table;
    private readonly ConflictSearch search;
    private readonly int ceiling;

    /// <summary>The indexes of the demands that are left out between attempts.</summary>
    private readonly SortedSet<int> blocked = [];

    /// <summary>What each assignment that has changed since the attempt's best point held then.</summary>
    private readonly OrderedDictionary<Assignment, Circuit?> atBestPoint = [];

    private readonly HashSet<Assignment> changedInAttempt = [];
    private long missingAtBestPoint;
    private long blockedSize;
    private Dice dice;

    public WavelengthRepair(WavelengthTable table, IRouteSource routes, Dice dice)
    {
        this.table = table;
        this.dice = dice;
        var ofSearch = new Dice(this.dice.NextBits());
        search = new ConflictSearch(table, routes, ofSearch, Remember);
        ceiling = CeilingFor(table);
        foreach (var assignment in table.Assignments)
            Settle(assignment);
    }

    public Score Score => Score.OfBlocked(blockedSize);

    private IEnumerable<Assignment> Blocked => blocked.Select(index => table.Assignments[index]);

    /// <summary>
    /// How many wavelengths are worth trying. Where some fibres have no limit, that is enough more for all the blocked
    /// demands to go by those.
    /// </summary>
    public static int CeilingFor(WavelengthTable table)
    {
        var widest = table.Network.WidestCapacity;
        if (!table.Network.HasUnlimitedFibre)
            return widest;

        var wanted = table.Incomplete.Sum(assignment => (long)table.Problem.LeastWidthOf(assignment.Demand));
        var closed = Math.Max(table.Network.ReservedCeiling, table.Problem.Fixed.Ceiling);
        return Math.Max(Math.Max(widest, closed), table.Ceiling) + (int)Math.Min(Limits.Wavelengths, wanted);
    }

    /// <summary>
    /// One attempt for many demands at once, which is the quickest way where they can all be carried.
    /// </summary>
    /// <param name="patience">Its budget is the work that may pass with no gain.</param>
    public void InsertTogether(Func<Assignment, bool> isChosen, StopRule patience)
    {
        BeginAttempt(Blocked.Where(isChosen));
        var workAtGain = table.Work;
        while (search.HasWaiting && !patience.IsMet(table.Work - workAtGain))
        {
            var missingBefore = missingAtBestPoint;
            Step(ConflictSearch.GentleGain);
            if (missingAtBestPoint < missingBefore)
                workAtGain = table.Work;
        }
        EndAttempt();
    }

    /// <summary>Short attempts for one demand at a time, in random order.</summary>
    public void InsertSingly(StopRule stop)
    {
        var workAtStart = table.Work;
        var turns = new Queue<Assignment>();
        while (blocked.Count > 0 && !stop.IsMet(table.Work - workAtStart, Score))
        {
            if (turns.Count == 0)
                turns = ShuffleBlocked();

            BeginAttempt([turns.Dequeue()]);
            var steps = 1 + dice.Next(MostStepsForOne);
            for (var step = 0; step < steps && search.HasWaiting && !stop.Control.ShouldStop; step++)
                Step(SteepGain);
            EndAttempt();
        }
    }

    private Queue<Assignment> ShuffleBlocked()
    {
        Assignment[] order = [.. Blocked];
        dice.Shuffle(order.AsSpan());
        return new Queue<Assignment>(order);
    }

    private void BeginAttempt(IEnumerable<Assignment> newcomers)
    {
        search.Begin(newcomers, ceiling);
        missingAtBestPoint = search.Missing;
    }

    private void Step(int gain)
    {
        search.Step(gain);
        if (search.Missing <= missingAtBestPoint)
        {
            missingAtBestPoint = search.Missing;
            atBestPoint.Clear();
        }
    }

    private void Remember(Assignment assignment)
    {
        changedInAttempt.Add(assignment);
        if (!atBestPoint.ContainsKey(assignment))
            atBestPoint[assignment] = assignment.Circuit;
    }

    /// <summary>Undoes the changes since the best point, and forgets the weights that were gained.</summary>
    private void EndAttempt()
    {
        foreach (var assignment in atBestPoint.Keys)
            table.Unassign(assignment);
        foreach (var (assignment, circuit) in atBestPoint)
        {
            if (circuit is not null)
                table.Assign(assignment, circuit);
        }
        foreach (var assignment in changedInAttempt.OrderBy(assignment => assignment.Index))
        {
            table.SetWeight(assignment, Assignment.FirstWeight);
            Settle(assignment);
        }
        atBestPoint.Clear();
        changedInAttempt.Clear();
    }

    /// <summary>Counts a demand as carried or as blocked. One that is short of wavelengths gives up the rest.</summary>
    private void Settle(Assignment assignment)
    {
        if (assignment.IsComplete)
        {
            if (blocked.Remove(assignment.Index))
                blockedSize -= assignment.Demand.Size;
            return;
        }

        table.Unassign(assignment);
        if (blocked.Add(assignment.Index))
            blockedSize += assignment.Demand.Size;
    }
}
