namespace Simulator.Planning;

/// <summary>
/// Lets unserved tenants in where capacity is short. Each attempt runs a <see cref="ConflictSearch"/> for a while, and goes back to the
/// last point at which the fewest lightpaths were missing. So it never loses, but may trade one demand for others that are no larger.
/// </summary>
internal sealed class Rescue
{
    private const int StepsForOne = 24;

    private readonly Spectrum spectrum;
    private readonly ConflictSearch search;
    private readonly int width;
    private readonly OrderedDictionary<Tenant, Circuit?> undo = [];
    private readonly HashSet<Tenant> touched = [];
    private Dice dice;

    public Rescue(Spectrum spectrum, IRouteSource routes, Dice dice)
    {
        (this.spectrum, this.dice) = (spectrum, dice);
        search = new ConflictSearch(spectrum, routes, new Dice(this.dice.NextBits())) { Changing = Remember };
        Unserved = [.. spectrum.Tenants.Where(tenant => !tenant.IsServed)];

        // Where some spans have no limit, wavelengths above those of every span that has one are worth little.
        var capacities = Enumerable.Range(0, spectrum.Network.LinkCount).Select(link => spectrum.Network.Capacity(new Link(link))).ToList();
        var widest = capacities.Where(capacity => capacity < int.MaxValue).DefaultIfEmpty().Max();
        width = capacities.Contains(int.MaxValue) ? Math.Max(widest, spectrum.Wavelengths) + Limits.Wavelengths : widest;
    }

    public List<Tenant> Unserved { get; private set; }

    public long Blocked => Unserved.Sum(tenant => (long)tenant.Demand.Lightpaths);

    /// <summary>One attempt for all at once, which is the quickest way where all can be served.</summary>
    /// <param name="patience">It ends after this much work with no gain.</param>
    public void All(long patience, SearchControl control) => Attempt([.. Unserved], long.MaxValue, patience, control);

    /// <summary>A short attempt for each in turn, until the spectrum's work reaches a limit.</summary>
    public void Each(long workLimit, SearchControl control)
    {
        Tenant[] order = [.. Unserved];
        dice.Shuffle(order.AsSpan());
        foreach (var tenant in order.TakeWhile(_ => spectrum.Work < workLimit && !control.ShouldStop))
            Attempt([tenant], StepsForOne, long.MaxValue, control);
    }

    private void Attempt(List<Tenant> newcomers, long steps, long patience, SearchControl control)
    {
        search.Begin(newcomers, width);
        var (fewest, gainedAt) = (search.Missing, spectrum.Work);
        for (var step = 1L; search.HasWaiting && step <= steps && spectrum.Work - gainedAt < patience; step++)
        {
            search.Step();
            gainedAt = search.Missing < fewest ? spectrum.Work : gainedAt;
            if (search.Missing <= fewest)
            {
                fewest = search.Missing;
                undo.Clear();
            }
            if (step % 64 == 0 && control.ShouldStop)
                break;
        }
        GoBack();
    }

    private void Remember(Tenant tenant)
    {
        touched.Add(tenant);
        if (!undo.ContainsKey(tenant))
            undo[tenant] = tenant.Circuit;
    }

    /// <summary>Undoes the changes since the best point. Those that were short of wavelengths then give up the rest.</summary>
    private void GoBack()
    {
        foreach (var tenant in undo.Keys)
            spectrum.Leave(tenant);
        foreach (var (tenant, circuit) in undo.Where(each => each.Value is not null))
            spectrum.Enter(tenant, circuit!);
        Unserved = [.. Unserved.Union(touched).Where(tenant => !tenant.IsServed).OrderBy(tenant => tenant.Index)];
        Unserved.ForEach(spectrum.Leave);
        foreach (var tenant in touched)
            tenant.Weight = ConflictSearch.FirstWeight;
        undo.Clear();
        touched.Clear();
    }
}
