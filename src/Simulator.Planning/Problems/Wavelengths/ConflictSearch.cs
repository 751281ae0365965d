namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Moves routes and wavelengths together. A demand that lacks a wavelength takes the routes and wavelengths whose
/// holders weigh least. They lose just those wavelengths, and queue up to do the same. A demand gains weight each time
/// that it has to displace another, so the hard ones settle and the easy ones move round them.
/// </summary>
/// <param name="beforeChange">Is told of an assignment just before it is changed.</param>
internal sealed class ConflictSearch(
    WavelengthTable table,
    IRouteSource routes,
    Dice dice,
    Action<Assignment>? beforeChange = null)
{
    /// <summary>
    /// The gain in weight that suits a long search. Links' prices then shape the routes long before weights do.
    /// </summary>
    public const int GentleGain = 8;

    private const int HeaviestWeight = 1 << 16;

    // Weights fade after so many steps for each demand, and keep so many eighths of what they have gained.
    private const int StepsPerDemandBetweenFades = 4;
    private const int EighthsKept = 7;

    /// <summary>
    /// Among few demands, weights would otherwise fade before they outweigh the price of a needed detour.
    /// </summary>
    private const int FewestStepsBetweenFades = 500;

    /// <summary>A random number under this is added to each option's price, to break ties.</summary>
    private const int Noise = 4;

    /// <summary>What a step costs besides its scans, in the unit of <see cref="WavelengthTable.Work"/>.</summary>
    private const int StepWork = 100;

    private readonly WavelengthPrices prices = new(table, routes.CommonWeights);
    private readonly CarrierPrices carrierPrices = new(table);
    private readonly Queue<Assignment> waiting = [];
    private readonly List<RouteOption> options = [];

    // The two change places whenever the trial is the cheaper, so that no step allocates.
    private WavelengthMove trial = new();
    private WavelengthMove cheapest = new();

    /// <summary>Wavelengths from this one on are not taken.</summary>
    private int ceiling;

    private long steps;

    /// <summary>The size of the demands that wait, and of those that nothing could make room for.</summary>
    public long Missing { get; private set; }

    public bool HasWaiting => waiting.Count > 0;

    /// <summary>Starts afresh, to complete these assignments on the wavelengths under a ceiling.</summary>
    public void Begin(IEnumerable<Assignment> incomplete, int ceiling)
    {
        this.ceiling = ceiling;
        waiting.Clear();
        Missing = 0;
        foreach (var assignment in incomplete)
            Enqueue(assignment);
    }

    /// <summary>Finds a place for the demand that has waited longest.</summary>
    /// <param name="gain">The weight that it gains if it has to displace another.</param>
    public void Step(int gain)
    {
        table.Work += StepWork;
        steps++;
        var stepsForAllDemands = (long)table.Assignments.Length * StepsPerDemandBetweenFades;
        if (steps % Math.Max(FewestStepsBetweenFades, stepsForAllDemands) == 0)
            FadeWeights();

        var assignment = waiting.Dequeue();
        beforeChange?.Invoke(assignment);
        var previous = assignment.Option;
        table.Unassign(assignment);
        ListOptions(assignment, previous);
        if (CheapestMove(assignment) is not { } move)
            return;

        if (move.Displaces)
            table.SetWeight(assignment, Math.Min(HeaviestWeight, assignment.Weight + gain));
        assignment.Option = move.Option;
        Make(assignment.Working, move.Working, move.Displaces);
        if (assignment.Backup is { } backup)
            Make(backup, move.Backup, move.Displaces);
        Missing -= assignment.Demand.Size;
    }

    private void ListOptions(Assignment assignment, RouteOption? previous)
    {
        options.Clear();
        routes.Propose(assignment, ceiling, options, ref dice);
        if (previous is not null && !options.Contains(previous))
            options.Add(previous);
    }

    /// <summary>
    /// Null if no option has enough wavelengths that can be had. The next call overwrites the answer.
    /// </summary>
    private WavelengthMove? CheapestMove(Assignment assignment)
    {
        var demand = assignment.Demand;
        var rotation = dice.Next(int.MaxValue);
        var lowest = WavelengthPrices.Unavailable;
        foreach (var option in options)
        {
            var working = option.WorkingClaim(demand);
            var perChannel = routes.PriceOf(assignment, option);
            var ofRoutes = working.Segments.IsEmpty
                ? working.Width * perChannel
                : option.SlotHops * perChannel / option.Hops;
            ofRoutes += dice.Next(Noise);
            if (ofRoutes >= lowest)
                continue;

            var ofWavelengths = Choose(assignment, working, rotation, trial.Working);
            if (option.Backup is not null && ofRoutes + ofWavelengths < lowest)
                ofWavelengths += Choose(assignment, option.BackupClaim(table.Network, demand), rotation, trial.Backup);
            if (ofRoutes + ofWavelengths >= lowest)
                continue;

            lowest = ofRoutes + ofWavelengths;
            trial.Option = option;
            trial.Displaces = ofWavelengths > 0;
            (cheapest, trial) = (trial, cheapest);
        }
        return lowest < WavelengthPrices.Unavailable ? cheapest : null;
    }

    private long Choose(Assignment assignment, in Claim claim, int rotation, WantedWay wanted)
    {
        if (claim.Segments.IsEmpty)
        {
            wanted.Reset(claim, isLast: true);
            return prices.Choose(assignment, claim, ceiling, rotation, wanted.Wavelengths);
        }

        var price = 0L;
        foreach (var (place, segment) in claim.Segments.Index())
        {
            wanted = place == 0 ? wanted : wanted.Next!;
            wanted.Reset(claim.On(segment), isLast: place == claim.Segments.Length - 1);
            price += carrierPrices.Choose(assignment, wanted.Claim, ceiling, rotation, wanted.Wavelengths);
        }

        return Math.Min(price, WavelengthPrices.Unavailable);
    }

    private void Make(AssignedWay way, WantedWay wanted, bool displaces)
    {
        if (displaces)
        {
            foreach (var holder in table.Conflicts(way.Owner, wanted.Claim))
                Displace(holder, wanted.Wavelengths, wanted.Claim.CarrierWidth);
        }
        table.Assign(way, wanted.Claim, wanted.Wavelengths);
        if (wanted.Next is { } next)
            Make(way.Next, next, displaces);
    }

    /// <summary>Takes from a way just the wavelengths that conflict with those wanted.</summary>
    private void Displace(AssignedWay holder, ReadOnlySpan<int> wanted, int carrierWidth)
    {
        for (var place = holder.FirstChannels.Count - 1; place >= 0; place--)
        {
            var (first, end) = holder.Denies(holder.FirstChannels[place]);
            if (!wanted.ContainsAnyInRange(first - carrierWidth + 1, end - 1))
                continue;

            beforeChange?.Invoke(holder.Owner);
            if (holder.Owner.IsComplete)
                Enqueue(holder.Owner);
            table.DropAt(holder, place);
        }
    }

    /// <summary>
    /// If weights only grew, links' prices would count for nothing, and detours would use up the channels.
    /// </summary>
    private void FadeWeights()
    {
        foreach (var assignment in table.Assignments)
        {
            var gained = assignment.Weight - assignment.LeastWeight;
            table.SetWeight(assignment, assignment.LeastWeight + gained * EighthsKept / 8);
        }
    }

    private void Enqueue(Assignment assignment)
    {
        waiting.Enqueue(assignment);
        Missing += assignment.Demand.Size;
    }

    /// <summary>Where a demand would go. Only a protected one has a use for the backup.</summary>
    private sealed class WavelengthMove
    {
        public WantedWay Working { get; } = new();

        public WantedWay Backup { get; } = new();

        public RouteOption? Option { get; set; }

        public bool Displaces { get; set; }
    }

    /// <summary>One part of a claim, and the wavelengths chosen for it.</summary>
    private sealed class WantedWay
    {
        private int[] buffer = [];

        /// <summary>Kept while there is no next part, so that one is allocated only once.</summary>
        private WantedWay? spare;

        /// <summary>The part after it, if there is one.</summary>
        public WantedWay? Next { get; private set; }

        public Claim Claim { get; private set; }

        public Span<int> Wavelengths => buffer.AsSpan(0, Claim.Carriers);

        public void Reset(in Claim claim, bool isLast)
        {
            if (!isLast)
                spare ??= new WantedWay();
            Next = isLast ? null : spare;
            Claim = claim;
            if (buffer.Length < claim.Carriers)
                buffer = new int[claim.Carriers];
        }
    }
}
