using Simulator.Planning.Core;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Lets unserved tenants in where capacity is short. Each attempt runs a <see cref="ConflictSearch"/> for a while, and goes back to the
/// last point at which the fewest lightpaths were missing. So it never loses, but may trade one demand for others that are no larger.
/// </summary>
internal sealed class Rescue
{
    /// <summary>
    /// The length of a short attempt is drawn from up to this. With a fixed one, two that displace each other would always end alike.
    /// </summary>
    private const int MostStepsForOne = 48;

    private readonly WavelengthTable spectrum;
    private readonly ConflictSearch search;
    private readonly int width;
    private readonly OrderedDictionary<Tenant, Circuit?> undo = [];
    private readonly HashSet<Tenant> touched = [];
    private readonly SortedSet<int> unserved = [];
    private Dice dice;

    public Rescue(WavelengthTable spectrum, IRouteSource routes, Dice dice)
    {
        (this.spectrum, this.dice) = (spectrum, dice);
        search = new ConflictSearch(spectrum, routes, new Dice(this.dice.NextBits())) { Changing = Remember };
        width = WidthOf(spectrum);
        foreach (var tenant in spectrum.Tenants)
            Count(tenant);
    }

    /// <summary>In the order of the problem's demands, as they stand now.</summary>
    public Tenant[] Unserved => [.. unserved.Select(index => spectrum.Tenants[index])];

    /// <summary>The lightpaths of the unserved.</summary>
    public long Blocked { get; private set; }

    /// <summary>
    /// The wavelengths worth trying. Where some spans have no limit, that is enough more for all the unserved to go by those.
    /// </summary>
    public static int WidthOf(WavelengthTable spectrum)
    {
        var (widest, isEndless) = (spectrum.Network.WidestCapacity, spectrum.Network.HasUnlimitedFibre);
        var unserved = spectrum.Tenants.Where(tenant => !tenant.IsServed).Sum(tenant => (long)tenant.Demand.Lightpaths);
        return isEndless ? Math.Max(widest, spectrum.Wavelengths) + (int)Math.Min(Limits.Wavelengths, unserved) : widest;
    }

    /// <summary>One attempt for many at once, which is the quickest way where they can all be served.</summary>
    /// <param name="patience">It ends after this much work with no gain.</param>
    public void All(Func<Tenant, bool> isChosen, long patience, SearchControl control) =>
        Attempt([.. Unserved.Where(isChosen)], long.MaxValue, patience, ConflictSearch.GentleGain, control);

    /// <summary>Short attempts for one at a time, for some work or until no more than a bound are blocked.</summary>
    public void Each(long work, SearchControl control, long bound = 0)
    {
        var (limit, turns) = (spectrum.Work + work, new Queue<Tenant>());
        while (Blocked > bound && spectrum.Work < limit && !control.ShouldStop)
        {
            if (turns.Count == 0)
            {
                var order = Unserved;
                dice.Shuffle(order.AsSpan());
                turns = new Queue<Tenant>(order);
            }

            // In so few steps, only a steep gain keeps the displaced from taking their places straight back.
            Attempt([turns.Dequeue()], 1 + dice.Next(MostStepsForOne), long.MaxValue, ConflictSearch.FirstWeight, control);
        }
    }

    private void Attempt(Tenant[] newcomers, long steps, long patience, int gain, SearchControl control)
    {
        search.Begin(newcomers, width);
        var (fewest, gainedAt) = (search.Missing, spectrum.Work);
        for (; search.HasWaiting && steps > 0 && spectrum.Work - gainedAt < patience && !control.ShouldStop; steps--)
        {
            search.Step(gain);
            gainedAt = search.Missing < fewest ? spectrum.Work : gainedAt;
            if (search.Missing <= fewest)
            {
                fewest = search.Missing;
                undo.Clear();
            }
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
        foreach (var tenant in touched.OrderBy(tenant => tenant.Index))
        {
            spectrum.Reweigh(tenant, ConflictSearch.FirstWeight);
            Count(tenant);
        }
        undo.Clear();
        touched.Clear();
    }

    private void Count(Tenant tenant)
    {
        if (tenant.IsServed)
        {
            Blocked -= unserved.Remove(tenant.Index) ? tenant.Demand.Lightpaths : 0;
            return;
        }
        spectrum.Leave(tenant);
        Blocked += unserved.Add(tenant.Index) ? tenant.Demand.Lightpaths : 0;
    }
}
