using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>
/// One link's part in Kuri's costs: the load of its working routes (5.1), that of its dedicated backups (6.2), and the
/// colouring count of its shared ones (6.7). One demand's move is first noted, and then either priced or made.
/// </summary>
internal sealed class ThesisLink
{
    /// <summary>The signs of a note.</summary>
    public const int Coming = 1;
    public const int Going = -1;

    private readonly SpareColouring colouring;
    private readonly bool isCongestion;
    private readonly LinkFloor floor;
    private readonly List<RankedBackup> shared = [];
    private readonly List<RankedBackup> trial = [];
    private readonly ICountedLoad working;
    private readonly ICountedLoad dedicated;
    private int sharedChannels;
    private NotedMove noted;

    /// <param name="isCongestion">Whether the cost is the link's highest load, and not its channels.</param>
    /// <param name="counted">Makes a load that starts from what cannot move.</param>
    public ThesisLink(
        Problem problem,
        Link link,
        bool isCongestion,
        SpareColouring colouring,
        Func<LoadProfile, ICountedLoad> counted)
    {
        this.colouring = colouring;
        this.isCongestion = isCongestion;
        floor = problem.Costs.Floors[link];

        var fixedWorking = problem.Fixed[link].WorkingLoad;
        var fixedDedicated = default(LoadProfile);
        foreach (var (place, hold) in problem.Fixed[link].Backups.All.Index())
        {
            // Ranks from the top down, so that none is a demand's.
            if (!hold.Scenarios.IsAll)
                shared.Add(new RankedBackup(int.MaxValue - place, hold.Window, hold.Width, hold.Scenarios));
            else if (isCongestion)
                fixedWorking = fixedWorking.Add(hold.Window, hold.Width);
            else
                fixedDedicated = fixedDedicated.Add(hold.Window, hold.Width);
        }
        working = counted(fixedWorking);
        dedicated = counted(fixedDedicated);
    }

    /// <summary>As of the last <see cref="Recount"/>.</summary>
    public int Cost => CostOf(working.Count, dedicated.Count + sharedChannels);

    public bool HasNotes { get; private set; }

    public void NoteWorking(int width, int sign)
    {
        HasNotes = true;
        noted.Working += sign * width;
    }

    public void NoteBackup(in RankedBackup backup, int sign)
    {
        HasNotes = true;
        var isDedicated = backup.Scenarios.IsAll;
        if (isDedicated && isCongestion)
            noted.Working += sign * backup.Width;
        else if (isDedicated)
            noted.Dedicated += sign * backup.Width;
        else if (sign == Going)
            noted.LeavingRank = backup.Rank;
        else
            noted.Arriving = backup;
    }

    /// <summary>The cost if the noted move, which it then forgets, were made.</summary>
    public int Try(int demand)
    {
        var spare = sharedChannels;
        if (noted.LeavingRank is not null || noted.Arriving is not null)
        {
            trial.Clear();
            trial.AddRange(shared);
            ApplyNotes(trial);
            spare = colouring.Count(CollectionsMarshal.AsSpan(trial));
        }

        var workingAfter = CountAfter(working, demand, noted.Working);
        var dedicatedAfter = CountAfter(dedicated, demand, noted.Dedicated);
        var cost = CostOf(workingAfter, dedicatedAfter + spare);
        ForgetNotes();
        return cost;
    }

    /// <summary>
    /// Makes the noted move. Colouring is slow, so shared backups are counted only by <see cref="Recount"/>.
    /// </summary>
    public void Make(int demand)
    {
        if (noted.Working != 0)
            working.Add(demand, noted.Working);
        if (noted.Dedicated != 0)
            dedicated.Add(demand, noted.Dedicated);
        ApplyNotes(shared);
        ForgetNotes();
    }

    public void Recount() =>
        sharedChannels = shared.Count == 0 ? 0 : colouring.Count(CollectionsMarshal.AsSpan(shared));

    private static int CountAfter(ICountedLoad load, int demand, int change) =>
        change == 0 ? load.Count : load.CountAfter(demand, change);

    private int CostOf(int workingPeak, int spare) => isCongestion
        ? Math.Max(floor.Busiest, workingPeak + spare)
        : Math.Max(floor.Working, workingPeak) + Math.Max(floor.Spare, spare);

    private void ApplyNotes(List<RankedBackup> backups)
    {
        if (noted.LeavingRank is not null)
            backups.RemoveAll(backup => backup.Rank == noted.LeavingRank);
        if (noted.Arriving is { } arriving)
            backups.Add(arriving);
    }

    private void ForgetNotes()
    {
        noted = default;
        HasNotes = false;
    }

    /// <summary>
    /// The changes in the two loads, and the shared backup that leaves and the one that arrives, if any.
    /// </summary>
    private record struct NotedMove(int Working, int Dedicated, int? LeavingRank, RankedBackup? Arriving);
}
