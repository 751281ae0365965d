namespace Simulator.Engine;

/// <summary>What <c>GET /demands</c> is asked. A demand must pass all that is given.</summary>
internal sealed record DemandCriteria
{
    /// <summary>With none, any.</summary>
    public ImmutableArray<ListedStatus> Statuses { get; init; } = [];

    /// <summary>It ends there, or its route or backup passes it.</summary>
    public string? Node { get; init; }

    /// <summary>Its route or backup crosses it.</summary>
    public string? Span { get; init; }

    public string? Owner { get; init; }

    public string? Series { get; init; }

    public ImmutableArray<TagFilter> Tags { get; init; } = [];

    /// <summary>It ends after this.</summary>
    public Instant? From { get; init; }

    /// <summary>It starts before this.</summary>
    public Instant? To { get; init; }

    /// <summary>It was answered after this <c>seq</c>.</summary>
    public long After { get; init; }

    public int Limit { get; init; } = DemandPage.UsualSize;

    /// <param name="state">One that has seen the same events as the demands have.</param>
    public Func<IndexedDemand, bool> TestIn(EngineState state)
    {
        // A span that has been removed is still in the routes of the past.
        var spans = state.Network.AllSpans.Select(entry => entry.Span);
        string[] atNode = [.. spans.Where(span => span.A == Node || span.B == Node).Select(span => span.Id)];
        string[] named = Span is null ? [] : [Span];
        return demand => !demand.IsSuperseded
            && (Owner is null || demand.Owner == Owner)
            && (Statuses.IsEmpty || Statuses.AsSpan().Contains(demand.StatusAt(state.Now)))
            && IsInTime(demand)
            && (Node is null || demand.Source == Node || demand.Destination == Node || Crosses(demand, atNode))
            && (Span is null || Crosses(demand, named))
            && (Series is null || IsOccurrence(demand.Id, Series))
            && HasTags(demand);
    }

    private static bool Crosses(IndexedDemand demand, string[] spans) =>
        demand.Route.AsSpan().ContainsAny(spans) || demand.Backup.AsSpan().ContainsAny(spans);

    private static bool IsOccurrence(string id, string series) =>
        id.StartsWith(series, StringComparison.Ordinal) && Recurrence.SeriesOf(id) == series;

    private bool IsInTime(IndexedDemand demand)
    {
        if (From is null && To is null)
            return true;
        var liesOutside = demand.TearDown <= From || demand.SetUp >= To;
        return demand.LastTold != ListedStatus.Rejected && !liesOutside;
    }

    private bool HasTags(IndexedDemand demand)
    {
        foreach (var tag in Tags)
        {
            if (demand.Tags is null || !tag.IsIn(demand.Tags))
                return false;
        }

        return true;
    }
}
