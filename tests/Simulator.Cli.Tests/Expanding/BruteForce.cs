namespace Simulator.Cli.Tests;

/// <summary>
/// The cheapest additions where lightpaths may change wavelength, by trying every route for every demand.
/// It uses neither the planner nor the engine.
/// </summary>
/// <param name="candidates">The cost of each span that is not built yet.</param>
internal sealed class BruteForce(
    Span[] spans,
    Dictionary<string, int> candidates,
    int wavelengths,
    int wavelengthPrice)
{
    /// <summary>The least cost, and every answer that has it, as <see cref="Describe"/> gives them.</summary>
    public (int Cost, HashSet<string> Answers) Cheapest(IReadOnlyList<Demand> demands)
    {
        IEnumerable<(Demand Demand, (Span Span, string From)[] Route)[]> routings = [[]];
        foreach (var demand in demands)
        {
            var routes = Routes(demand.Source, demand.Destination, visited: []).ToList();
            routings =
                routings.SelectMany(routing => routes.Select(route => routing.Append((demand, route)).ToArray()));
        }

        var answers = routings.Select(AdditionsFor).ToLookup(CostOf);
        var least = answers.Min(group => group.Key);
        return (least, [.. answers[least].Select(Describe)]);
    }

    /// <summary>Each span that is built or widened, with the wavelengths added to it.</summary>
    public static string Describe(IEnumerable<(string Span, int Added)> additions) =>
        string.Join(' ', additions.Select(each => $"{each.Span}+{each.Added}").Order(StringComparer.Ordinal));

    private static int PeakOf(IEnumerable<Demand> demands) => demands.Max(
        starting => demands
            .Where(other => other.Window.Start <= starting.Window.Start && starting.Window.Start < other.Window.End)
            .Sum(other => other.Lightpaths));

    private int CostOf((string Span, int Added)[] additions) =>
        additions.Sum(each => candidates.GetValueOrDefault(each.Span) + each.Added * wavelengthPrice);

    private (string Span, int Added)[] AdditionsFor((Demand Demand, (Span Span, string From)[] Route)[] routing) =>
    [
        .. from each in routing
           from hop in each.Route
           group each.Demand by (hop.Span.Id, hop.From) into fibre
           group PeakOf(fibre) by fibre.Key.Id into span
           let added = Math.Max(0, span.Max() - wavelengths)
           where added > 0 || candidates.ContainsKey(span.Key)
           select (span.Key, added),
    ];

    private IEnumerable<(Span Span, string From)[]> Routes(string from, string to, string[] visited)
    {
        if (from == to)
            return [[]];

        return
            from span in spans
            where span.A == @from || span.B == @from
            let next = span.A == @from ? span.B : span.A
            where !visited.Contains(next)
            from rest in Routes(next, to, [.. visited, @from])
            select rest.Prepend((span, @from)).ToArray();
    }
}
