using Simulator.Planning.Core;
using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// One chain of the search for the fewest wavelengths. It closes the highest wavelengths, lets a <see cref="ConflictSearch"/> find room
/// for those that held them, and goes on to the next. It closes many at a time while that is easy, and in the end one.
/// </summary>
internal sealed class Narrowing
{
    /// <summary>What it costs, for each demand, to note a plan and close wavelengths.</summary>
    private const int RecordingWork = 50;

    private const int FlatGain = 3;

    private readonly WavelengthTable spectrum;
    private readonly ConflictSearch search;
    private readonly int floor, gain;
    private int stride = 1;
    private long steps;

    /// <param name="start">A circuit for each of the problem's demands, in their order.</param>
    /// <param name="floor">No plan has fewer wavelengths.</param>
    public Narrowing(Problem problem, IReadOnlyList<Circuit> start, int floor, double[]? scarcity, int chain)
    {
        // A steeper gain gets past a few hard demands sooner, and a flatter one packs a full network tighter. Which is needed is not known.
        (spectrum, this.floor, gain) = (new WavelengthTable(problem), floor, chain % 2 == 0 ? ConflictSearch.GentleGain : FlatGain);
        Enter(start);
        search = new ConflictSearch(spectrum, new SearchedRoutes(spectrum, Wavelengths, scarcity), Dice.From(problem.Seed, chain));
        Close(stride);
    }

    /// <summary>The narrowest plan so far.</summary>
    public IReadOnlyList<Circuit> Best { get; private set; } = [];

    public int Wavelengths { get; private set; }

    /// <summary>Whether it has met the floor, or some demand has no route left with one wavelength less, whatever the others do.</summary>
    public bool IsDone => Wavelengths <= floor || (stride == 1 && search.Missing > 0 && !search.HasWaiting);

    /// <summary>Searches for some more work.</summary>
    public void Run(long work, SearchControl control)
    {
        for (var limit = spectrum.Work + work; !IsDone && spectrum.Work < limit && !control.ShouldStop; steps++)
        {
            if (search.Missing == 0)
                Record();
            else if (stride > 1 && (steps > Best.Count || !search.HasWaiting))
                Close(stride / 2);
            else
                search.Step(gain);
        }
    }

    /// <summary>Goes on from another chain's plan, with the weights that this one has learnt.</summary>
    public void Adopt(IReadOnlyList<Circuit> circuits)
    {
        foreach (var tenant in spectrum.Tenants)
            spectrum.Leave(tenant);
        Enter(circuits);
        Close(stride);
    }

    private void Enter(IReadOnlyList<Circuit> circuits)
    {
        foreach (var tenant in spectrum.Tenants)
            spectrum.Enter(tenant, circuits[tenant.Index]);
        (Best, Wavelengths) = (circuits, spectrum.Wavelengths);
    }

    private void Record()
    {
        (Best, Wavelengths) = (spectrum.Solution.Circuits, spectrum.Wavelengths);
        spectrum.Work += (long)RecordingWork * Best.Count;
        Close(steps < Best.Count / 4 ? 2 * stride : stride);
    }

    /// <summary>
    /// Leaves open all but so many of the best plan's wavelengths. After a stride that proved too long, this opens some again.
    /// </summary>
    private void Close(int count)
    {
        (stride, steps) = (Math.Max(1, Math.Min(count, (Wavelengths - floor) / 4)), 0);
        foreach (var lease in spectrum.Leases)
        {
            for (var place = lease.Wavelengths.Count - 1; place >= 0; place--)
            {
                if (lease.Wavelengths[place] >= Wavelengths - stride)
                    spectrum.Drop(lease, place);
            }
        }
        search.Begin(spectrum.Tenants.Where(tenant => !tenant.IsServed), Wavelengths - stride);
    }
}
