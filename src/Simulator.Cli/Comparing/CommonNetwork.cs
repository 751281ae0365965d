namespace Simulator.Cli;

/// <summary>Finds the network that two sides share, and refuses sides that share none.</summary>
internal static class CommonNetwork
{
    /// <summary>A network of some spans and their ends.</summary>
    public static Network Joining(IReadOnlyCollection<Span> spans)
    {
        var ends = spans.SelectMany(span => new[] { span.A, span.B }).Distinct();
        return new Network("", ends.Select(id => new Node(id)), spans);
    }

    /// <summary>Checks that a network which the user named has all the spans of a side. It may have more.</summary>
    /// <exception cref="InputException">It has not.</exception>
    public static void Check(Side side, Network network, string networkName)
    {
        if (Misfit(side, network) is { } misfit)
            throw new InputException(side.Name, $"this is of another network than {networkName}: {misfit}");
    }

    /// <summary>The network as either file lists it, or null if neither does.</summary>
    /// <exception cref="CommandLineException">The files show different networks, or share no span.</exception>
    public static Network? Of(Side a, Side b)
    {
        if ((Difference(a, b) ?? Difference(b, a)) is { } difference)
        {
            throw new CommandLineException(
                $"{a.Name} and {b.Name} are of different networks: {difference}. "
                + "If one network has the spans of both, name it with --network.");
        }

        return (a.Spans ?? b.Spans) is { } spans ? Joining(spans) : null;
    }

    private static string? Difference(Side one, Side other)
    {
        if (one.Spans is { } spans)
            return Misfit(other, Joining(spans)) is { } misfit ? $"beside {one.Name}, {misfit}" : null;

        var moved = one.Run?.FirstEnds.Values.FirstOrDefault(
            own => other.Run?.FirstEnds.GetValueOrDefault(own.Id) is { } theirs && !SameEnds(own, theirs));
        if (moved is not null)
            return $"span {Words.Quote(moved.Id)} joins other nodes in each";

        var bothUseSome = one.SpansUsed.Any() && other.SpansUsed.Any();
        var shareNone = !one.SpansUsed.Intersect(other.SpansUsed).Any();
        return bothUseSome && shareNone && other.Spans is null ? "they use no span in common" : null;
    }

    /// <summary>What a side says of its spans that a network does not bear out, or null.</summary>
    private static string? Misfit(Side side, Network network)
    {
        var known = network.Spans.ToDictionary(span => span.Id);
        var described = side.Spans ?? side.Run?.SpansSeen ?? [];
        var added = side.Run?.AddedSpans.Select(span => span.Id) ?? [];
        var named = described.Select(span => span.Id).Concat(side.SpansUsed.Except(added));
        if (named.FirstOrDefault(id => !known.ContainsKey(id)) is { } unknown)
            return $"only {side.Name} has the span {Words.Quote(unknown)}";
        if (described.FirstOrDefault(span => !SameEnds(span, known[span.Id])) is { } moved)
            return $"{side.Name} has the span {Words.Quote(moved.Id)} between other nodes";
        if (side.Spans?.FirstOrDefault(span => span.Km != known[span.Id].Km) is { } other)
            return $"{side.Name} gives the span {Words.Quote(other.Id)} {other.Km} km, and not {known[other.Id].Km}";
        return null;
    }

    private static bool SameEnds(Span one, Span other) =>
        (one.A, one.B) == (other.A, other.B) || (one.A, one.B) == (other.B, other.A);
}
