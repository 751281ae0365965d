namespace Simulator.Planning;

/// <summary>Lays a plan's ids on a network and its demands, and says where they do not fit.</summary>
internal sealed class PlanReading
{
    private readonly Network network;
    private readonly Dictionary<string, Demand> asked;
    private readonly HashSet<string> groupIds;
    private readonly HashSet<string> answered = [];
    private readonly List<Circuit> spells = [];

    /// <summary>The lightpaths of all of each demand's circuits together. Null unless demands may be split.</summary>
    private readonly Dictionary<string, int>? splitTotals;

    public PlanReading(Network network, IReadOnlyList<Demand> demands, Plan plan)
    {
        this.network = network;
        asked = demands.Select(plan.Options.Apply).ToDictionary(demand => demand.Id);
        groupIds = [.. plan.BandGroups?.Select(group => group.Id) ?? []];
        IsLive = plan.Circuits.Any(circuit => circuit.Window is not null);
        if (plan.Options.Split)
            splitTotals = plan.Circuits.AggregateBy(part => part.Demand, 0, (sum, part) => sum + part.Lightpaths).ToDictionary();

        var circuits = ReadEach(plan.Circuits, Read);
        var rejections = ReadEach(plan.Rejected, Read);
        var groups = plan.BandGroups is null ? null : ReadEach(plan.BandGroups, Read);
        Solution = new Solution(circuits, rejections)
        {
            Bound = plan.Bound,
            BandGroups = groups,
            Switches = plan.Switches,
            Spells = IsLive ? spells : null,
        };
        NoteSpells(plan);
        NoteShortenedWindows();
        NoteUnanswered();
    }

    public Solution Solution { get; }

    /// <summary>Whether a daemon made the plan. Then each circuit gives the window that its demand had in the end.</summary>
    public bool IsLive { get; }

    public List<string> Faults { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Leaves out what cannot be read, of which a fault has then told.</summary>
    private static List<TRead> ReadEach<TNamed, TRead>(IEnumerable<TNamed> parts, Func<TNamed, TRead?> read)
        where TRead : class
    {
        var readable = new List<TRead>();
        foreach (var part in parts)
        {
            if (read(part) is { } item)
                readable.Add(item);
        }

        return readable;
    }

    /// <summary>An occurrence's id is that of its series, an @ and its start. Any other id stands for itself.</summary>
    private static string SeriesOf(string id)
    {
        var at = id.LastIndexOf('@');
        return at > 0 && Instant.TryParse(id.AsSpan(at + 1), out _) ? id[..at] : id;
    }

    private void NoteSpells(Plan plan)
    {
        var disturbed = plan.Circuits.Count(circuit => circuit.Spells is not null);
        if (disturbed > 0)
            Notes.Add($"In the daemon's plan, {Words.Count(disturbed, "demand")} moved, went dark or lacked a backup: each spell is checked.");
    }

    private void NoteShortenedWindows()
    {
        var carried = Solution.Circuits.Select(circuit => circuit.Demand);
        var shortened = carried.Count(demand => asked.TryGetValue(demand.Id, out var wanted) && wanted.Window != demand.Window);
        if (shortened > 0)
            Notes.Add($"The daemon's plan carries {Words.Count(shortened, "demand")} for only part of the window that the table gives.");
    }

    private void NoteUnanswered()
    {
        var known = IsLive ? answered.Union(answered.Select(SeriesOf)) : answered;
        string[] missing = [.. asked.Keys.Except(known)];
        if (!IsLive)
            Faults.AddRange(missing.Select(id => $"Demand '{id}' is neither carried nor rejected."));
        else if (missing is [var first, ..])
            Notes.Add($"The daemon's plan leaves out {Words.Count(missing.Length, "demand")}, such as '{first}': taken as cancelled.");
    }

    /// <summary>Counts a demand as answered, and gives it. Null if it was not asked for, or was answered already.</summary>
    private Demand? TakeAnswer(string id, bool mayRepeat)
    {
        var demand = asked.GetValueOrDefault(id) ?? (IsLive ? asked.GetValueOrDefault(SeriesOf(id)) : null);
        if (demand is null)
        {
            Faults.Add($"The plan names the demand {Words.Quote(id)}, which was not asked for.");
            return null;
        }

        if (answered.Contains(id) && !mayRepeat)
        {
            Faults.Add($"Demand '{id}' stands twice in the plan.");
            return null;
        }

        answered.Add(id);
        return demand with { Id = id };
    }

    private Rejection? Read(PlanRejection rejection) => TakeAnswer(rejection.Demand, mayRepeat: false) is { } demand
        ? new Rejection(demand, new Refusal(rejection.Reason, rejection.Message ?? ""))
        : null;

    private Circuit? Read(PlanCircuit circuit)
    {
        var isFirstPart = !answered.Contains(circuit.Demand);
        if (TakeAnswer(circuit.Demand, mayRepeat: splitTotals is not null) is not { } demand)
            return null;

        var asks = $"Demand '{demand.Id}' asks for";
        var lightpaths = splitTotals?[circuit.Demand] ?? circuit.Lightpaths;
        if (isFirstPart && lightpaths != demand.Lightpaths)
            Faults.Add($"{asks} {Words.Count(demand.Lightpaths, "lightpath")}, and the plan carries {lightpaths}.");
        if (circuit.Protection != demand.Protection)
            Faults.Add($"{asks} protection '{demand.Protection?.Name()}', and gets '{circuit.Protection.Name()}'.");
        if (circuit.Window is { } window && !demand.Window.Covers(window))
            Faults.Add($"{asks} {demand.Window}, and the plan carries it from {window}.");

        var carried = demand with { Lightpaths = circuit.Lightpaths, Window = circuit.Window ?? demand.Window };
        if (circuit.Spells is { } listed)
        {
            // Only the spells are checked. The last route may be one that was never lit, in groups that never came up.
            ReadSpells(listed, carried);
            return Read(carried, new NamedWay(circuit.Working.Route), namedBackup: null);
        }

        var whole = Read(carried, circuit.Working, circuit.Backup);
        if (whole is not null)
            spells.Add(whole);
        return whole;
    }

    private void ReadSpells(IReadOnlyList<Spell> listed, Demand demand)
    {
        var earliest = demand.Window.Start;
        foreach (var spell in listed)
        {
            if (spell.Window.Start < earliest || spell.Window.End > demand.Window.End)
                Faults.Add($"Demand '{demand.Id}': its spell from {spell.Window} is out of order, or outside its window.");
            earliest = spell.Window.End;
            if (Read(spell.Of(demand), spell.Working, spell.Backup) is { } held)
                spells.Add(held);
        }
    }

    private Circuit? Read(Demand demand, NamedWay namedWorking, NamedWay? namedBackup)
    {
        var working = Read(namedWorking, demand, "route");
        var backup = namedBackup is null ? null : Read(namedBackup, demand, "backup");
        return working is null ? null : new Circuit(demand, working, backup);
    }

    private BandGroup? Read(PlanBandGroup named)
    {
        var group = named.Resolve(network);
        if (group is null)
            Faults.Add($"Band group {Words.Quote(named.Id)}: its spans do not form a route from {Words.Quote(named.Source)}.");
        return group;
    }

    private Way? Read(NamedWay named, Demand demand, string role)
    {
        if (named.BandGroups?.FirstOrDefault(id => !groupIds.Contains(id)) is { } unknownGroup)
            Faults.Add($"Demand '{demand.Id}': its {role} names the unknown band group {Words.Quote(unknownGroup)}.");
        if (!named.Route.IsEmpty && named.Resolve(network, demand.Source) is { } way)
            return way;

        Faults.Add(named.Route.FirstOrDefault(id => network.SpanNumberOf(id) is null) is { } unknownSpan
            ? $"Demand '{demand.Id}': its {role} names the unknown span {Words.Quote(unknownSpan)}."
            : $"Demand '{demand.Id}': the spans of its {role} do not join up from '{demand.Source}'.");
        return null;
    }
}
