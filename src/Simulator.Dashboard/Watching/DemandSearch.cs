namespace Simulator.Dashboard;

/// <summary>
/// What the list can be narrowed to. A lit or booked demand may be unprotected, or on a borrowed route, too.
/// </summary>
internal enum DemandFilter
{
    Interrupted,
    Unprotected,
    Borrowed,
    Lit,
    Booked,
    Rejected,
    NeverLit,
    Finished,
    Cancelled,
}

/// <summary>What the list of demands is asked for.</summary>
/// <param name="Text">Empty for any demand.</param>
internal sealed record DemandSearch(string Text, DemandFilter? Filter = null)
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    /// <summary>How well a demand fits the text, best first.</summary>
    private enum Fit
    {
        Id,
        IdInOtherCase,
        WholeName,
        StartOfId,
        Part,
    }

    /// <summary>
    /// Counts the lines that match, and keeps only the best.
    /// Sorting them all would fill the large object heap on every drawing.
    /// </summary>
    public (int Count, DemandLine[] Top) Top(IEnumerable<DemandLine> lines, int most)
    {
        var worstFirst = Comparer<Hit>.Create((one, other) => other.CompareTo(one));
        var top = new PriorityQueue<DemandLine, Hit>(worstFirst);
        var count = 0;
        foreach (var line in lines)
        {
            if (!Passes(line) || FitOf(line) is not { } fit)
                continue;
            count++;
            if (top.Count < most)
                top.Enqueue(line, new Hit(fit, line.Rank));
            else
                top.EnqueueDequeue(line, new Hit(fit, line.Rank));
        }
        return (count, [.. top.UnorderedItems.OrderBy(item => item.Priority).Select(item => item.Element)]);
    }

    private bool Passes(DemandLine line) => Filter switch
    {
        DemandFilter.Interrupted => line.Status == DemandStatus.Interrupted,
        DemandFilter.Unprotected => line.IsUnfinished && line.IsUnprotected,
        DemandFilter.Borrowed => line.IsBorrowed,
        DemandFilter.Lit => line.Status == DemandStatus.Lit,
        DemandFilter.Booked => line.Status == DemandStatus.Booked,
        DemandFilter.Rejected => line.Status == DemandStatus.Rejected,
        DemandFilter.NeverLit => line.Status == DemandStatus.NeverLit,
        DemandFilter.Finished => line.Status == DemandStatus.Finished,
        DemandFilter.Cancelled => line.Status == DemandStatus.Cancelled,
        _ => true,
    };

    private Fit? FitOf(DemandLine line)
    {
        if (Text == "")
            return Fit.Part;
        if (Is(line.Id))
            return line.Id == Text ? Fit.Id : Fit.IdInOtherCase;

        ReadOnlySpan<string?> names =
            [line.Terms?.Source, line.Terms?.Destination, line.Owner, line.Refusal?.Reason.Name];
        Fit? fit = IsIn(line.Id) || IsIn(line.Refusal?.Message) ? Fit.Part : null;
        foreach (var name in names)
        {
            if (Is(name))
                return Fit.WholeName;
            if (IsIn(name))
                fit = Fit.Part;
        }
        if (line.Id.StartsWith(Text, AnyCase))
            return Is(line.Series) ? Fit.WholeName : Fit.StartOfId;
        return fit;
    }

    private bool Is(string? field) => Text.Equals(field, AnyCase);

    private bool IsIn(string? field) => field?.Contains(Text, AnyCase) is true;

    private readonly record struct Hit(Fit Fit, (DemandStatus, bool, long, long) Rank) : IComparable<Hit>
    {
        public int CompareTo(Hit other) => Fit == other.Fit ? Rank.CompareTo(other.Rank) : Fit - other.Fit;
    }
}
