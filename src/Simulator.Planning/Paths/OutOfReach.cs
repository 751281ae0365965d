using static System.FormattableString;

namespace Simulator.Planning.Paths;

/// <summary>Why no mode can follow a route, and where a regenerator would help.</summary>
internal sealed class OutOfReach(Network network, Route route, Signal signal)
{
    private const int MostNodesNamed = 4;

    private readonly ImmutableArray<Mode> modes = network.Reach.ModesFor(signal.Mode);

    /// <summary>Whether the route would be in reach with a regenerator at every node.</summary>
    public bool CanBeHelped => FirstHopTooFar() is null;

    /// <param name="subject">What the route is to the user, to start a sentence with.</param>
    /// <param name="helped">
    /// A route that regenerators would bring in reach, which is named if this one cannot be helped.
    /// </param>
    public Refusal Refusal(string subject, Route? helped = null)
    {
        var (start, end) = FirstGap();
        var links = route.Links[start..end];
        var km = Invariant($"{network.Km(new Route(links)):0.###} km");
        var extent = links.Length == route.Hops
            ? $"is {km}"
            : $"runs {km} from '{network.From(links[0])}' to '{network.To(links[^1])}' with no regenerator";

        return new Refusal(Reason.TooFar, $"{subject} {extent}{Shortfall(links)}. {Advice(helped)}");
    }

    /// <summary>For a route that can be helped, and that is not the one of which a refusal tells.</summary>
    public string AdviceOnAnother() =>
        Invariant($"{Regenerators()} would help, on another route of {network.Km(route):0.###} km.");

    /// <summary>
    /// The places on the route of the first two neighbouring ends or regenerators that no mode can join.
    /// </summary>
    private (int Start, int End) FirstGap()
    {
        int[] sites = [0, .. InnerPlaces().Where(Regenerates), route.Hops];
        var gaps = sites.Zip(sites.Skip(1)).Where(pair => !IsJoined(pair.First, pair.Second));
        return gaps.FirstOrDefault((0, route.Hops));
    }

    /// <summary>
    /// Of the mode that comes nearest: one that is short of signal if there is any, or else of length.
    /// </summary>
    private string Shortfall(ImmutableArray<Link> links)
    {
        var which = signal.Mode is null && modes.Length > 1 ? "the best mode" : "the mode";
        var km = network.Km(new Route(links));
        var bySignal =
            from mode in modes
            where LengthLimit.Of(mode).Allows(km)
            let gsnr = network.Reach.Gsnr(mode, links.AsSpan(), signal.IsDuplex)
            let needed = network.Reach.GsnrNeededBy(mode)
            orderby needed - gsnr
            select Invariant($", with a GSNR of {gsnr:0.0#} dB, and {which}, '{mode.Id}', ")
                + Invariant($"needs {needed:0.0#} dB with its margin");

        var furthest = modes.MaxBy(mode => mode.MaxKm)!;
        return bySignal.FirstOrDefault()
            ?? Invariant($", and {which}, '{furthest.Id}', reaches {furthest.MaxKm:0.###} km");
    }

    private string Advice(Route? helped)
    {
        if (FirstHopTooFar() is not { } lone)
            return $"{Regenerators()} would help.";

        return helped is null
            ? $"No regenerator would help: span '{network.SpanOf(route.Links[lone]).Id}' alone is too far."
            : new OutOfReach(network, helped, signal).AdviceOnAnother();
    }

    private int? FirstHopTooFar() =>
        Enumerable.Range(0, route.Hops).Where(hop => !IsJoined(hop, hop + 1)).Cast<int?>().FirstOrDefault();

    private string Regenerators()
    {
        int[] enough = [.. InnerPlaces().Where(place => !Regenerates(place) && CanBeCut(added: [place]))];
        if (enough.Length > 0)
            return $"A regenerator at {Names.List(enough.Take(MostNodesNamed).Select(NodeAt), "or")}";

        // With one at every node it is in reach, so those that it can do without are left out one by one.
        List<int> needed = [.. InnerPlaces().Where(place => !Regenerates(place))];
        foreach (var place in needed.ToArray())
        {
            if (CanBeCut(added: [.. needed.Except([place])]))
                needed.Remove(place);
        }

        return $"Regenerators at {Names.List(needed.Select(NodeAt))}";
    }

    private bool CanBeCut(int[] added)
    {
        int[] sites = [0, .. InnerPlaces().Where(place => Regenerates(place) || added.Contains(place)), route.Hops];
        return sites.Zip(sites.Skip(1)).All(pair => IsJoined(pair.First, pair.Second));
    }

    private bool IsJoined(int start, int end) =>
        modes.Any(mode => network.Reach.Carries(mode, route.Links.AsSpan()[start..end], signal.IsDuplex));

    private IEnumerable<int> InnerPlaces() => Enumerable.Range(1, route.Hops - 1);

    private bool Regenerates(int place) => network.Regenerates(network.From(route.Links[place]));

    private string NodeAt(int place) => $"'{network.From(route.Links[place])}'";
}
