namespace Simulator.Planning;

/// <summary>
/// One chain of the search for the fewest wavelengths. It closes the highest wavelength, lets a <see cref="ConflictSearch"/> find room
/// for those that held it, and goes on to the next.
/// </summary>
internal sealed class Narrowing
{
    /// <summary>What it costs, for each demand, to note a plan and close a wavelength.</summary>
    private const int RecordingWork = 30;

    private readonly Spectrum spectrum;
    private readonly ConflictSearch search;

    /// <param name="start">A circuit for each of the problem's demands, in their order.</param>
    public Narrowing(Problem problem, IReadOnlyList<Circuit> start, double[]? scarcity, Dice dice)
    {
        spectrum = new Spectrum(problem);
        Enter(start);
        search = new ConflictSearch(spectrum, new SearchedRoutes(spectrum, Wavelengths, scarcity), dice);
        CloseHighest();
    }

    /// <summary>The narrowest plan so far.</summary>
    public IReadOnlyList<Circuit> Best { get; private set; } = [];

    public int Wavelengths { get; private set; }

    /// <summary>Whether some demand has no route left under the present width, whatever the others do.</summary>
    public bool IsStuck => search.Missing > 0 && !search.HasWaiting;

    /// <summary>Searches for some more work, or until the plan needs no more wavelengths than a floor.</summary>
    public void Run(long work, int floor, SearchControl control)
    {
        for (var limit = spectrum.Work + work; Wavelengths > floor && !IsStuck && spectrum.Work < limit && !control.ShouldStop;)
        {
            if (search.HasWaiting)
                search.Step(ConflictSearch.GentleGain);
            if (search.Missing > 0)
                continue;
            (Best, Wavelengths) = (spectrum.Solution.Circuits, spectrum.Wavelengths);
            spectrum.Work += (long)RecordingWork * Best.Count;
            CloseHighest();
        }
    }

    /// <summary>Goes on from another chain's plan, with the weights that this one has learnt.</summary>
    public void Adopt(IReadOnlyList<Circuit> circuits)
    {
        foreach (var tenant in spectrum.Tenants)
            spectrum.Leave(tenant);
        Enter(circuits);
        CloseHighest();
    }

    private void Enter(IReadOnlyList<Circuit> circuits)
    {
        foreach (var tenant in spectrum.Tenants)
            spectrum.Enter(tenant, circuits[tenant.Index]);
        (Best, Wavelengths) = (circuits, spectrum.Wavelengths);
    }

    private void CloseHighest()
    {
        foreach (var lease in spectrum.Leases)
        {
            if (lease.Wavelengths.IndexOf(Wavelengths - 1) is >= 0 and var place)
                spectrum.Drop(lease, place);
        }
        search.Begin(spectrum.Tenants.Where(tenant => !tenant.IsServed), Wavelengths - 1);
    }
}
