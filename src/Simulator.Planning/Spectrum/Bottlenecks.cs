namespace Simulator.Planning.Spectrum;

/// <summary>Why spans keep a demand out, from the plainest cause to the vaguest.</summary>
internal enum Obstacle
{
    /// <summary>They have fewer wavelengths than it needs, even when they are empty.</summary>
    TooNarrow,

    /// <summary>At some instant they have no wavelength free.</summary>
    Full,

    /// <summary>At some instant they have some free, and too few.</summary>
    TooFewFree,

    /// <summary>They have enough free, but not those that it states.</summary>
    StatedTaken,

    /// <summary>Each has enough free, and they do not line up along the route or for the whole window.</summary>
    Scattered,
}

/// <summary>The spans that keep a demand off its options, and the vaguest of their causes.</summary>
internal sealed record Bottlenecks(Demand Demand, IReadOnlyList<string> Spans, Obstacle Cause)
{
    private const int MostSpansNamed = 8;

    /// <summary>Whether the demand would have no room even in an empty network.</summary>
    public bool AreTooNarrow => Cause == Obstacle.TooNarrow;

    private string ChannelWord => Demand.Gbps is null ? "wavelength" : "slot";

    /// <summary>A route that could never carry it counts only if every route is such.</summary>
    public static Bottlenecks Of(Occupancy held, Demand demand, ImmutableArray<RouteOption> options)
    {
        List<(Link Link, Obstacle Cause)> found =
            [.. options.SelectMany(option => On(held, ClaimWithoutRoom(held, demand, option)))];
        if (found.Exists(each => each.Cause != Obstacle.TooNarrow))
            found.RemoveAll(each => each.Cause == Obstacle.TooNarrow);

        string[] spans = [.. found.Select(each => held.Network.SpanOf(each.Link).Id).Distinct()];
        return new Bottlenecks(demand, spans, found.Max(each => each.Cause));
    }

    /// <summary>The sentence of a rejection.</summary>
    public string Describe()
    {
        List<string> names = [.. Spans.Take(MostSpansNamed).Select(span => $"'{span}'")];
        if (Spans.Count > MostSpansNamed)
            names.Add($"{Spans.Count - MostSpansNamed} more");

        var named = Names.List(names);
        var (subject, @is, has) = Spans.Count == 1 ? ($"span {named}", "is", "has") : ($"spans {named}", "are", "have");
        var ends = $"from '{Demand.Source}' to '{Demand.Destination}'";
        if (AreTooNarrow)
        {
            var lack = $"{subject} {has} too few {ChannelWord}s";
            return $"No route {ends} could carry {Demand.SizeInWords} even if it were empty: {lack}.";
        }

        var fullest = Spans.Count == 1 ? $"the fullest span is {named}" : $"the fullest spans are {named}";
        var why = Cause switch
        {
            Obstacle.Full => $"{subject} {@is} full",
            Obstacle.TooFewFree => $"{subject} {has} too few free",
            Obstacle.StatedTaken => $"another booking is in the way on {subject}",
            _ when Demand.Gbps is not null =>
                $"enough are free, but not side by side all the way and all the time, and {fullest}",
            _ => fullest,
        };
        var when = Demand.Window == Window.Always ? "" : $" from {Demand.Window}";
        return $"No route {ends} has {Wanted()} free{when}: {why}.";
    }

    private static Claim ClaimWithoutRoom(Occupancy held, Demand demand, RouteOption option)
    {
        var working = option.WorkingClaim(demand);
        var lacksBackup = option.Backup is not null && held.Fit(working) is not null;
        var whole = lacksBackup ? option.BackupClaim(held.Network, demand) : working;
        var parts = whole.Parts;
        return parts is [var only] ? only : parts.FirstOrDefault(part => held.Fit(part) is null, parts[0]);
    }

    private static IEnumerable<(Link, Obstacle)> On(Occupancy held, Claim claim)
    {
        var narrow = claim.Fibres.RemoveAll(link => held.Network.Usable(link) >= claim.Width);
        if (!narrow.IsEmpty)
            return narrow.Select(link => (link, Obstacle.TooNarrow));

        var crowded = claim.Fibres.RemoveAll(link => FreeOn(link) >= claim.Width);
        if (!crowded.IsEmpty)
            return crowded.Select(link => (link, FreeOn(link) <= 0 ? Obstacle.Full : Obstacle.TooFewFree));

        var clashing = claim.Fibres.RemoveAll(link => !claim.Stated.Any(TakenOn(link).Contains));
        if (!clashing.IsEmpty)
            return clashing.Select(link => (link, Obstacle.StatedTaken));

        // The cause is a margin for duplex circuits, or whole bands, or else wavelengths that do not line up.
        var refusing = claim.Fibres.RemoveAll(link => held.HasCapacity(claim, link));
        return refusing.DefaultIfEmpty(claim.Fibres.MinBy(FreeOn)).Select(link => (link, Obstacle.Scattered));

        WavelengthSet TakenOn(Link link) => held.Taken(claim.On(link));

        int FreeOn(Link link) => held.Network.Usable(link) - held[link].LoadUnder(claim);
    }

    private string Wanted()
    {
        var stated = Demand.Wavelengths;
        if (stated.IsEmpty)
            return Demand.NeedInWords;
        return $"{ChannelWord}{(stated.Length == 1 ? "" : "s")} {Names.List(stated.Select(each => $"{each}"))}";
    }
}
