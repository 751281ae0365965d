namespace Simulator.Dashboard;

/// <summary>From the best to the worst.</summary>
public enum SpanCondition
{
    Sound,
    MaintenanceAhead,
    Maintenance,
    Failed,
}

/// <summary>The channels that are held on one fibre.</summary>
internal readonly record struct FibreLoad(Link Link, int Working, int Spare)
{
    public int Held => Working + Spare;
}

/// <summary>What a map shows of one span.</summary>
/// <param name="Link">Its fibre from <c>a</c> to <c>b</c>, which carries <paramref name="Forward"/>.</param>
public sealed record SpanLoad(Link Link, int Forward, int Back, SpanCondition Condition = SpanCondition.Sound)
{
    /// <summary>The shares of a full fibre at which a line gets wider.</summary>
    internal static IReadOnlyList<double> Levels { get; } = [0, 0.1, 0.25, 0.5, 0.75];

    internal bool IsDown => Condition is SpanCondition.Failed or SpanCondition.Maintenance;

    /// <summary>What backups hold besides, in each direction.</summary>
    internal (int Forward, int Back) Spare { get; init; }

    internal int Higher => Math.Max(Forward + Spare.Forward, Back + Spare.Back);

    internal FibreLoad[] Fibres => [new(Link, Forward, Spare.Forward), new(Link.Reverse, Back, Spare.Back)];

    internal static IEnumerable<Link> LinksOf(Network network) =>
        network.Spans.Select(span => Link.Forward(network.SpanNumberOf(span.Id)!.Value));

    /// <summary>0 for a dark fibre.</summary>
    internal static int LevelOf(int load, int full) => Levels.Count(share => load > share * full);

    /// <summary>Of the line for a level, in pixels.</summary>
    internal static float WidthOf(int level) => level == 0 ? 1.5f : 0.8f + 1.9f * level;

    internal string Describe(Network network)
    {
        var span = network.SpanOf(Link);
        var capacity = network.Capacity(Link);
        var limit = capacity == int.MaxValue ? "" : $", of {capacity} each way";
        var condition = Condition switch
        {
            SpanCondition.Failed => "failed. ",
            SpanCondition.Maintenance => "under maintenance. ",
            SpanCondition.MaintenanceAhead => "maintenance ahead. ",
            _ => "",
        };
        var forward = network.HasModes ? Words.Count(Forward, "slot") : $"{Forward}";
        var spare = Spare == default
            ? ""
            : $". Backups hold {Spare.Forward} more to {span.B}, and {Spare.Back} to {span.A}";
        return $"{span.Id}: {condition}{forward} to {span.B}, {Back} to {span.A}{limit}{spare}";
    }
}
