namespace Simulator.Studies;

/// <summary>How demands lie in time.</summary>
internal enum TimeShape
{
    /// <summary>Anywhere in one period.</summary>
    Day,

    /// <summary>Over seven days, mostly in office hours.</summary>
    Week,

    /// <summary>All at once, with no times.</summary>
    Static,
}

/// <summary>What kind of demands to draw. With a network and a seed it gives the same set on every machine.</summary>
internal sealed record DemandRecipe
{
    public const int MostDemands = 1_000_000;

    /// <summary>A Monday.</summary>
    public static readonly Instant UsualStart = Instant.Parse("2030-01-07T00:00:00Z");

    public int Count { get; init; } = 100;

    public Sizes Lightpaths { get; init; } = new(1, 10);

    /// <summary>In place of <see cref="Lightpaths"/>, for a network with modes.</summary>
    public Sizes? Gbps { get; init; }

    public Pairing Pairs { get; init; }

    public TimeShape Shape { get; init; }

    /// <summary>The <see cref="Simultaneity.Correlation"/> to reach.</summary>
    public double? Correlation { get; init; }

    /// <summary>The <see cref="Simultaneity.Overlap"/> to reach.</summary>
    public double? Overlap { get; init; }

    public Instant Start { get; init; } = UsualStart;

    /// <summary>How long a <see cref="TimeShape.Day"/> is, if not 24 hours.</summary>
    public TimeSpan? Period { get; init; }

    /// <summary>
    /// Every time is a multiple of this after <see cref="Start"/>. Unless it is set, a second, or five minutes in a week.
    /// </summary>
    public TimeSpan? Resolution { get; init; }

    /// <summary>Ends, sizes and times have dice of their own, so sets that differ in one agree in the others.</summary>
    /// <exception cref="PlanningException">No such set can be drawn on this network.</exception>
    public Demand[] Draw(Network network, long seed)
    {
        var endDice = Dice.From(seed, Draws.Ends);
        var sizeDice = Dice.From(seed, Draws.Sizes);
        var timeDice = Dice.From(seed, Draws.Times);
        var ends = NodePairs.Draw(network, Pairs, Count, ref endDice);
        var rates = DrawRates(network, ref sizeDice);
        var sizes = rates is null
            ? Lightpaths.Draw(Count, ref sizeDice)
            : Array.ConvertAll(rates, gbps => (int)Mode.UnitsFor(gbps, network.Optics.LightpathGbps));
        var windows = DrawWindows(sizes, ref timeDice);

        var demands = new Demand[Count];
        for (var index = 0; index < Count; index++)
        {
            var source = network.Nodes[ends[index].Source].Id;
            var destination = network.Nodes[ends[index].Destination].Id;
            demands[index] = new Demand(Invariant($"d{index + 1}"), source, destination, sizes[index], windows[index])
            {
                Gbps = rates?[index],
            };
        }
        return Pairs == Pairing.Packed ? ThoseThatFit(network, demands) : demands;
    }

    /// <summary>By first fit on the shortest routes alone, since detours would leave a search room to spare.</summary>
    private static Demand[] ThoseThatFit(Network network, Demand[] demands)
    {
        if (network.Wavelengths is null && network.Spans.Any(span => span.Wavelengths is null))
        {
            throw new PlanningException(
                "--pairs packed fills the fibres, so they need a wavelength count. Give --wavelengths.");
        }

        var options = new PlanningOptions { Algorithm = "first-fit", MaxStretch = 1, Threads = 1 };
        var solution = Planner.Solve(network.HasModes ? network : ByHops(network), demands, options);
        var carried = solution.Circuits.Select(circuit => circuit.Demand.Id).ToHashSet();
        return carried.Count > 0
            ? Array.FindAll(demands, demand => carried.Contains(demand.Id))
            : throw new PlanningException("--pairs packed keeps the demands that fit the network, and none does.");
    }

    /// <summary>The network with wavelength switches, and with spans that are all as long.</summary>
    private static Network ByHops(Network network) => new(
        network.Name,
        network.Nodes.Select(node => new Node(node.Id)),
        network.Spans.Select(span => span with { Km = 1 }),
        network.Wavelengths);

    private int[]? DrawRates(Network network, ref Dice dice)
    {
        if (Gbps is null)
            return null;
        Rates.Check(network, Gbps.Most, otherwise: "For this one, give --lightpaths.");
        return Gbps.Draw(Count, ref dice);
    }

    private Window[] DrawWindows(int[] sizes, ref Dice dice)
    {
        CheckTimeOptions();
        if (Shape == TimeShape.Static)
            return [.. Enumerable.Repeat(Window.Always, Count)];
        if (Shape == TimeShape.Week)
        {
            var week = new TimeGrid(Start, TimeSpan.FromDays(7), Resolution ?? TimeSpan.FromMinutes(5));
            return OfficeHours.Draw(week, Count, ref dice);
        }

        var day = new TimeGrid(Start, Period ?? TimeSpan.FromDays(1), Resolution ?? TimeSpan.FromSeconds(1));
        if (Correlation is { } correlation)
        {
            var growing = new GrowingWindows(day, Count, ref dice);
            return growing.Reach("--correlation", correlation, each => Simultaneity.Correlation(each, sizes));
        }
        if (Overlap is { } overlap)
            return new GrowingWindows(day, Count, ref dice).Reach("--overlap", overlap, Simultaneity.Overlap);

        var windows = new Window[Count];
        for (var index = 0; index < Count; index++)
            windows[index] = day.DrawWindow(ref dice);
        return windows;
    }

    private void CheckTimeOptions()
    {
        if (Correlation is not null && Overlap is not null)
            throw new PlanningException("--correlation and --overlap are two measures of one thing: give one of them.");
        if (Shape != TimeShape.Day && (Correlation is not null || Overlap is not null || Period is not null))
        {
            throw new PlanningException(
                "--correlation, --overlap and --period need --shape day, "
                + $"and this set is of the shape {Shape.Name()}.");
        }
        if (Shape == TimeShape.Static && (Resolution is not null || Start != UsualStart))
            throw new PlanningException("A static set has no times, so it takes no --start or --resolution.");
    }
}
