using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// One chain of the <see cref="WavelengthSearch"/>. It closes the highest wavelengths, lets a
/// <see cref="ConflictSearch"/> find room for those that held them, and goes on to the next. It closes many at a
/// time while that is easy, and in the end one.
/// </summary>
internal sealed class WavelengthChain : IChain<IReadOnlyList<Circuit>>
{
    /// <summary>What it costs, for each demand, to note a plan and close wavelengths.</summary>
    private const long RecordingWork = 50;


    /// <summary>Every other chain has this in place of <see cref="ConflictSearch.GentleGain"/>.</summary>
    private const int FlatGain = 3;

    // A demand starts with this weight, and this share of its route's price.
    private const int LeastWeight = 10;
    private const double WeightPerPrice = 0.07;

    /// <summary>A stride was easy if it took less than one step for every so many demands.</summary>
    private const int DemandsPerEasyStep = 4;

    /// <summary>Strides shorten so that the bound is at least this many away.</summary>
    private const int FewestStridesToBound = 4;

    private readonly WavelengthTable table;
    private readonly ConflictSearch search;
    private readonly int bound;
    private readonly int gain;

    /// <summary>The wavelengths of the best plan.</summary>
    private int wavelengths;

    /// <summary>How many of those are closed.</summary>
    private int stride = 1;

    private long stepsInStride;

    /// <param name="start">A circuit for each of the problem's demands, in their order.</param>
    public WavelengthChain(Problem problem, IReadOnlyList<Circuit> start, WavelengthBound bound, int number)
    {
        this.bound = bound.Wavelengths;
        table = new WavelengthTable(problem);
        Load(start);

        // A steeper gain gets past a few hard demands sooner, and a flatter one fills a full network more tightly.
        // Which is needed is not known, so the chains take turns.
        gain = number % 2 == 0 ? ConflictSearch.GentleGain : FlatGain;
        var routes = new SearchedRoutes(table, wavelengths, bound.Scarcity);
        if (bound.Scarcity is not null)
            WeighByPrice(routes);
        search = new ConflictSearch(table, routes, Dice.From(problem.Seed, number));
        Close(stride);
    }

    public IReadOnlyList<Circuit> Best { get; private set; } = [];

    public Score BestScore => Score.OfCost(wavelengths);

    /// <summary>Whether some demand has no route left with one wavelength less, whatever the others do.</summary>
    public bool IsStuck => stride == 1 && search.Missing > 0 && !search.HasWaiting;

    /// <summary>Goes on from a better plan than its own, with the weights that it has learnt.</summary>
    public void Meet(Outcome<IReadOnlyList<Circuit>> leader)
    {
        if (!leader.Score.Beats(BestScore))
            return;

        foreach (var assignment in table.Assignments)
            table.Unassign(assignment);
        Load(leader.Plan);
        Close(stride);
    }

    public void Run(StopRule stop)
    {
        var workAtStart = table.Work;
        while (!IsStuck && !stop.IsMet(table.Work - workAtStart, BestScore))
        {
            if (search.Missing == 0)
                RecordAndClose();
            else if (IsStrideTooLong())
                Close(stride / 2);
            else
                search.Step(gain);
            stepsInStride++;
        }
    }

    /// <summary>
    /// A demand that needs many scarce links is hard to place again, which the search would be slow to learn.
    /// </summary>
    private void WeighByPrice(SearchedRoutes routes)
    {
        foreach (var assignment in table.Assignments)
        {
            var price = routes.PriceOf(assignment, assignment.Option!);
            assignment.LeastWeight = LeastWeight + (int)(WeightPerPrice * price);
            table.SetWeight(assignment, assignment.LeastWeight);
        }
    }

    private bool IsStrideTooLong() => stride > 1 && (stepsInStride > Best.Count || !search.HasWaiting);

    private void Load(IReadOnlyList<Circuit> circuits)
    {
        foreach (var assignment in table.Assignments)
            table.Assign(assignment, circuits[assignment.Index]);
        Best = circuits;
        wavelengths = table.Ceiling;
    }

    private void RecordAndClose()
    {
        Best = table.Solution.Circuits;
        wavelengths = table.Ceiling;
        table.Work += RecordingWork * Best.Count;

        var wasEasy = stepsInStride < Best.Count / DemandsPerEasyStep;
        Close(wasEasy ? 2 * stride : stride);
    }

    /// <summary>
    /// Closes about so many of the best plan's wavelengths. After a longer stride, this opens some again.
    /// </summary>
    private void Close(int count)
    {
        stride = Math.Max(1, Math.Min(count, (wavelengths - bound) / FewestStridesToBound));
        stepsInStride = 0;
        var ceiling = wavelengths - stride;
        foreach (var way in table.Ways)
        {
            for (var place = way.FirstChannels.Count - 1; place >= 0; place--)
            {
                if (way.FirstChannels[place] + way.CarrierWidth > ceiling)
                    table.DropAt(way, place);
            }
        }
        search.Begin(table.Incomplete, ceiling);
    }
}
