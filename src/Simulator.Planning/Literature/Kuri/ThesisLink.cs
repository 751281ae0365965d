using System.Runtime.InteropServices;
using Simulator.Planning.Costs;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>
/// One link's part in Kuri's costs: the peak of its working routes (5.1), that of its dedicated backups (6.2), and the colouring
/// count of its shared ones (6.7). One demand's move is first noted, then priced, and at last either made or forgotten.
/// </summary>
internal sealed class ThesisLink
{
    private readonly SpareColouring colouring;
    private readonly bool isCongestion;
    private readonly LinkFloor paid;
    private readonly List<SharedBackup> shared = [], trial = [];
    private LoadProfile working, dedicated;
    private int sharedChannels;
    private (int Working, int Dedicated, int? Leaving, SharedBackup? Arriving) noted;

    /// <param name="isCongestion">Whether the cost is the link's highest load, and not its channels.</param>
    public ThesisLink(LinkOccupancy book, LinkFloor floor, bool isCongestion, SpareColouring colouring)
    {
        (this.colouring, this.isCongestion, paid, working) = (colouring, isCongestion, floor, book.WorkingLoad);
        foreach (var (place, hold) in book.Backups.All.Index())
        {
            NoteBackup(1, ~place, hold.Circuit.Demand, hold.Scenarios.CalledOnBy);
            Make(hold.Window);
        }
    }

    /// <summary>The cost when it was last counted.</summary>
    public int Cost => Of(working.Peak, dedicated.Peak + sharedChannels);

    public bool HasNotes { get; private set; }

    /// <param name="sign">1 for a demand that comes, and -1 for one that goes.</param>
    public void NoteWorking(int sign, Demand demand) => (noted.Working, HasNotes) = (noted.Working + sign * demand.Lightpaths, true);

    public void NoteBackup(int sign, int rank, Demand demand, int[]? calledOnBy)
    {
        HasNotes = true;
        if (calledOnBy is null && isCongestion)
            NoteWorking(sign, demand);
        else if (calledOnBy is null)
            noted.Dedicated += sign * demand.Lightpaths;
        else if (sign < 0)
            noted.Leaving = rank;
        else
            noted.Arriving = new SharedBackup(rank, demand.Window, demand.Lightpaths, calledOnBy);
    }

    /// <summary>The cost if the noted move, which it then forgets, were made.</summary>
    public int Try(Window window)
    {
        var spare = sharedChannels;
        if (noted.Leaving is not null || noted.Arriving is not null)
        {
            trial.Clear();
            trial.AddRange(shared);
            Edit(trial);
            spare = colouring.Count(CollectionsMarshal.AsSpan(trial));
        }
        var cost = Of(PeakAfter(working, window, noted.Working), PeakAfter(dedicated, window, noted.Dedicated) + spare);
        (noted, HasNotes) = (default, false);
        return cost;
    }

    /// <summary>
    /// Makes the noted move. Colouring is slow, so shared backups are counted only by <see cref="Recount"/>, after all that is made at
    /// once.
    /// </summary>
    public void Make(Window window)
    {
        working = noted.Working == 0 ? working : working.Add(window, noted.Working);
        dedicated = noted.Dedicated == 0 ? dedicated : dedicated.Add(window, noted.Dedicated);
        Edit(shared);
        (noted, HasNotes) = (default, false);
    }

    public void Recount() => sharedChannels = shared.Count == 0 ? 0 : colouring.Count(CollectionsMarshal.AsSpan(shared));

    private int Of(int workingPeak, int spare) =>
        isCongestion ? Math.Max(paid.Busiest, workingPeak + spare) : Math.Max(paid.Working, workingPeak) + Math.Max(paid.Spare, spare);

    private void Edit(List<SharedBackup> backups)
    {
        if (noted.Leaving is not null)
            backups.RemoveAll(backup => backup.Rank == noted.Leaving);
        if (noted.Arriving is { } arriving)
            backups.Add(arriving);
    }

    private static int PeakAfter(LoadProfile load, Window window, int change)
    {
        if (change == 0)
            return load.Peak;
        var inside = load.PeakIn(window);
        if (change > 0 || inside < load.Peak)
            return Math.Max(load.Peak, inside + change);
        var before = window.Start == Instant.MinValue ? 0 : load.PeakIn(new Window(Instant.MinValue, window.Start));
        var after = window.End == Instant.MaxValue ? 0 : load.PeakIn(new Window(window.End, Instant.MaxValue));
        return Math.Max(inside + change, Math.Max(before, after));
    }
}
