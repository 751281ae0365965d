namespace Simulator.Planning;

/// <summary>Lays a plan's ids on a network and its demands, and says where they do not fit.</summary>
internal sealed class PlanReading
{
    private readonly NetworkHistory history;
    private readonly ILookup<string, Demand> asked;
    private readonly IReadOnlyDictionary<string, TimeSpan>? durations;
    private readonly PlanningOptions options;
    private readonly HashSet<string> groupIds;
    private readonly HashSet<string> answered = [];
    private readonly List<Circuit> spells = [];

    /// <summary>The lightpaths of all of each demand's circuits together. Null unless demands may be split.</summary>
    private readonly Dictionary<string, int>? splitTotals;

    private int shortened;

    public PlanReading(
        NetworkHistory history,
        IReadOnlyList<Demand> demands,
        IReadOnlyDictionary<string, TimeSpan>? durations,
        Plan plan)
    {
        this.history = history;
        this.durations = durations;
        options = plan.Options;
        asked = demands.Select(options.Apply).Select(history.Whole.SizedOffline).ToLookup(demand => demand.Id);
        groupIds = [.. plan.BandGroups?.Select(group => group.Id) ?? []];
        IsLive = plan.IsLive;
        if (plan.Options.Split)
        {
            var totals = plan.Circuits.AggregateBy(part => part.Demand, 0, (sum, part) => sum + part.Lightpaths);
            splitTotals = totals.ToDictionary();
        }

        var circuits = ReadEach(plan.Circuits, Read);
        var rejections = ReadEach(plan.Rejected, Read);
        var groups = plan.BandGroups is null ? null : ReadEach(plan.BandGroups, Read);
        Solution = new Solution(circuits, rejections)
        {
            Bound = plan.Bound,
            BandGroups = groups,
            Switches = plan.Switches,
            Spells = IsLive ? spells : null,
            History = IsLive ? history : null,
        };
        NoteHistory(plan);
        NoteUnanswered();
    }

    public Solution Solution { get; }

    /// <summary>
    /// Whether a daemon made the plan. Then each circuit gives the window that its demand had in the end.
    /// </summary>
    public bool IsLive { get; }

    /// <summary>The working route of each circuit that came up, with the network of that time.</summary>
    public List<(Network Network, Route Route)> RoutesLit { get; } = [];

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

    /// <summary>A spell may begin because the backup or the terms have changed, while the light stays on.</summary>
    private static bool StaysLit(Spell? last, Spell next) =>
        last?.Window.End == next.Window.Start
        && (last.Lightpaths == next.Lightpaths || next.Working.Segments is not null)
        && last.Terms.Duplex == next.Terms.Duplex
        && last.Working.IsSameAs(next.Working);

    private void NoteHistory(Plan plan)
    {
        var disturbed = plan.Circuits.Count(circuit => circuit is { Spells: not null, IsChanged: false });
        var changed = plan.Circuits.Count(circuit => circuit.IsChanged);
        if (plan.NetworkChanges is { Count: > 0 and var count })
        {
            var changes = Words.Count(count, "change");
            Notes.Add($"The plan states {changes} to the network: give the one that the run began with.");
        }
        if (changed > 0)
            Notes.Add($"The run changed {Demands(changed)}, whose times, size and terms are taken from the plan.");
        if (disturbed > 0)
        {
            var demands = Demands(disturbed);
            Notes.Add($"In the daemon's plan, {demands} moved, went dark or lacked a backup: each spell is checked.");
        }
        if (shortened > 0)
        {
            var demands = Demands(shortened);
            Notes.Add($"The daemon's plan carries {demands} for only part of the window that the table gives.");
        }

        static string Demands(int number) => Words.Count(number, "demand");
    }

    private void NoteUnanswered()
    {
        var known = IsLive ? answered.Union(answered.Select(SeriesOf)) : answered;
        string[] missing = [.. asked.Select(submissions => submissions.Key).Except(known)];
        if (!IsLive)
        {
            Faults.AddRange(missing.Select(id => $"Demand '{id}' is neither carried nor rejected."));
        }
        else if (missing is [var first, ..])
        {
            var demands = Words.Count(missing.Length, "demand");
            Notes.Add($"The daemon's plan leaves out {demands}, such as '{first}': taken as cancelled.");
        }
    }

    /// <summary>
    /// Counts a demand as answered, and gives it. Null if it was not asked for, or was answered already.
    /// </summary>
    /// <param name="misfit">Where an id was submitted several times, the one for which this is least is meant.</param>
    private Demand? TakeAnswer(string id, bool mayRepeat, Func<Demand, int> misfit)
    {
        var submissions = IsLive && SeriesOf(id) != id ? asked[id].Concat(asked[SeriesOf(id)]) : asked[id];
        var demand = submissions.Skip(1).Any() ? submissions.MinBy(misfit) : submissions.FirstOrDefault();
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

    private Rejection? Read(PlanRejection rejection)
    {
        var demand = TakeAnswer(rejection.Demand, mayRepeat: false, each => each.Size == rejection.Blocked ? 0 : 1);
        return demand is null ? null : new Rejection(demand, new Refusal(rejection.Reason, rejection.Message ?? ""));
    }

    private Circuit? Read(PlanCircuit circuit)
    {
        var mayRepeat = splitTotals is not null;
        if (TakeAnswer(circuit.Demand, mayRepeat, each => Distance(circuit, each)) is not { } demand)
            return null;

        Faults.AddRange(Misfits(circuit, demand));
        if (IsShortened(circuit, demand))
            shortened++;

        var carried = history.Whole.Sized(demand with
        {
            Lightpaths = circuit.Lightpaths,
            Gbps = circuit.Gbps ?? demand.Gbps,
            Window = circuit.Window ?? demand.Window,
        });
        Faults.AddRange(new StatedSignal(history, carried, circuit.IsChanged).Faults(circuit));
        if (circuit.Spells is { } listed)
            ReadSpells(listed, carried, circuit.IsChanged);
        else
            Hold(carried, circuit.Working, circuit.Backup, isLitAnew: true);
        if (!IsLive)
            return Read(history.Whole, carried, circuit.Working, circuit.Backup);

        // Only what was held is checked. The last route may be one that was never lit, in groups that never came up.
        var network = history.LastWith(circuit.Working, demand) ?? history.Whole;
        var last = new NamedWay(circuit.Working.Route) { Segments = circuit.Working.Segments };
        return Read(network, carried, last, namedBackup: null);
    }

    /// <summary>In how many ways a circuit fails to answer a submission.</summary>
    private int Distance(PlanCircuit circuit, Demand demand)
    {
        var hasSource = circuit.Source is null || circuit.Source == demand.Source;
        if (!hasSource || history.LastWith(circuit.Working, demand) is not { } network)
            return int.MaxValue;

        if (circuit.Working.Resolve(network, demand) is not { } working)
            return int.MaxValue;

        var laid = new Circuit(demand, working, circuit.Backup?.Resolve(network, demand));
        return Misfits(circuit, demand).Count() + Audit.Faults(network, laid, options).Count();
    }

    /// <summary>Where a circuit is not what was asked for.</summary>
    private IEnumerable<string> Misfits(PlanCircuit circuit, Demand demand)
    {
        if (IsLive && circuit is { IsChanged: true, Spells: not null })
            yield break;

        var asks = $"Demand '{demand.Id}' asks for";
        var ofSpells = circuit.Spells?.Select(spell => spell.Lightpaths) ?? [];
        var sizes = ofSpells.Prepend(splitTotals?[circuit.Demand] ?? circuit.Lightpaths);
        if (demand.Gbps is not null && circuit.Gbps is { } gbps && gbps != demand.Gbps)
            yield return $"{asks} {demand.SizeInWords}, and the plan carries {Words.Rate(gbps)}.";

        foreach (var lightpaths in demand.Gbps is null ? sizes.Except([demand.Lightpaths]) : [])
            yield return $"{asks} {Words.Count(demand.Lightpaths, "lightpath")}, and the plan carries {lightpaths}.";
        if (circuit.Protection != demand.Protection)
            yield return $"{asks} protection '{demand.Protection?.Name()}', and gets '{circuit.Protection.Name()}'.";
        if (circuit.Window is { } window && !demand.Window.Covers(window))
            yield return $"{asks} {demand.Window}, and the plan carries it from {window}.";
    }

    private bool IsShortened(PlanCircuit circuit, Demand demand)
    {
        if (circuit is not { IsChanged: false, Window: { } window } || !demand.Window.Covers(window))
            return false;

        var duration = durations?.GetValueOrDefault(asked.Contains(demand.Id) ? demand.Id : SeriesOf(demand.Id));
        return duration > TimeSpan.Zero ? window.Duration < duration : !window.Covers(demand.Service);
    }

    private void ReadSpells(IReadOnlyList<Spell> listed, Demand demand, bool isChanged)
    {
        Spell? last = null;
        foreach (var spell in listed)
        {
            if (spell.Window.Start < last?.Window.End || !demand.Window.Covers(spell.Window))
                AddFault(demand, $"its spell from {spell.Window} is out of order, or outside its window");

            var terms = isChanged ? demand with { Protection = spell.Protection, Terms = spell.Terms } : demand;
            Hold(spell.Of(terms), spell.Working, spell.Backup, isLitAnew: !StaysLit(last, spell));
            last = spell;
        }
    }

    /// <summary>Lays a circuit on the network of each era that it lasts into.</summary>
    private void Hold(Demand demand, NamedWay working, NamedWay? backup, bool isLitAnew)
    {
        foreach (var (window, network) in history.During(demand.Window))
        {
            var part = demand with { Window = window, SetupTime = TimeSpan.Zero };
            if (Read(network, part, working, backup) is not { } held)
                continue;

            spells.Add(held);
            if (isLitAnew && window.Start == demand.Window.Start)
                RoutesLit.Add((network, held.Working.Route));
        }
    }

    private Circuit? Read(Network network, Demand demand, NamedWay namedWorking, NamedWay? namedBackup)
    {
        var working = Read(network, namedWorking, demand, "route");
        var backup = namedBackup is null ? null : Read(network, namedBackup, demand, "backup");
        return working is null ? null : new Circuit(demand, working, backup);
    }

    private BandGroup? Read(PlanBandGroup named)
    {
        var group = history.Resolve(named);
        if (group is null)
        {
            var source = Words.Quote(named.Source);
            Faults.Add($"Band group {Words.Quote(named.Id)}: its spans do not form a route from {source}.");
        }
        return group;
    }

    private Way? Read(Network network, NamedWay named, Demand demand, string role)
    {
        if (named.BandGroups?.FirstOrDefault(id => !groupIds.Contains(id)) is { } unknownGroup)
            AddFault(demand, $"its {role} names the unknown band group {Words.Quote(unknownGroup)}");
        if (!named.Route.IsEmpty && named.Resolve(network, demand) is { } way)
            return way;
        AddFault(demand, WhyUnreadable(network, named, demand.Source, role));
        return null;
    }

    private static string WhyUnreadable(Network network, NamedWay named, string source, string role)
    {
        if (named.Route.FirstOrDefault(id => network.SpanNumberOf(id) is null) is { } unknownSpan)
            return $"its {role} names the unknown span {Words.Quote(unknownSpan)}";
        if (named.Route.IsEmpty || network.Follow(source, named.Route) is null)
            return $"the spans of its {role} do not join up from '{source}'";
        if (named.Segments!.Value.FirstOrDefault(each => network.Reach.ModesFor(each.Mode).IsEmpty) is { } segment)
            return $"its {role} names the unknown mode {Words.Quote(segment.Mode)}";
        return $"the segments of its {role} do not join up from '{source}'";
    }

    private void AddFault(Demand demand, string fault) => Faults.Add($"Demand '{demand.Id}': {fault}.");
}
