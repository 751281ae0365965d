using System.Globalization;

namespace Simulator.Testing;

/// <summary>Small situations in few words. Times of day fall on Monday, 7 January 2030.</summary>
public static class Given
{
    /// <summary>
    /// "A-B B-C:5:duct A-B#2" is three spans: each an id that names its ends, then its km (1) and its risks.
    /// </summary>
    public static Network Network(string spans, int? wavelengths = null)
    {
        var all = spans.Split(' ').Select(Span).ToList();
        var ends = all.SelectMany(span => new[] { span.A, span.B });
        var nodes = ends.Distinct().Order(StringComparer.Ordinal).Select(id => new Node(id));
        return new Network("given", nodes, all, wavelengths);
    }

    /// <summary><c>Demand("x", "A B", "08:00 10:00")</c> asks for one lightpath from A to B.</summary>
    public static Demand Demand(
        string id,
        string ends,
        string window,
        int lightpaths = 1,
        Protection protection = Protection.None) =>
        new(id, ends.Split(' ')[0], ends.Split(' ')[1], lightpaths, Window(window)) { Protection = protection };

    public static Instant AfterMinutes(this Instant instant, int minutes) => instant + TimeSpan.FromMinutes(minutes);

    public static Window Window(string window) => new(Time(window.Split(' ')[0]), Time(window.Split(' ')[1]));

    /// <summary>"08:00", or a whole instant.</summary>
    public static Instant Time(string time) => Instant.Parse(time.Length == 5 ? $"2030-01-07T{time}:00Z" : time);

    /// <summary>A demand on the spans "A-B B-C", and on these wavelengths.</summary>
    public static Way Way(Network network, Demand demand, string spans, params int[] wavelengths)
    {
        var route = network.Follow(demand.Source, spans.Split(' '));
        return new Way(route ?? throw new ArgumentException($"{spans} is no route."), [.. wavelengths]);
    }

    /// <summary>A ring with chords, so every pair has two disjoint routes.</summary>
    public static Network RandomNetwork(Random random, int nodes, int chords, int? wavelengths = null)
    {
        var spans = new List<string>();
        for (var index = 0; index < nodes + chords; index++)
        {
            var (a, b) = index < nodes ? (index, (index + 1) % nodes) : Pair(random, nodes);
            spans.Add($"n{a}-n{b}#{index}:{random.Next(1, 100)}");
        }

        return Network(string.Join(' ', spans), wavelengths);
    }

    /// <summary>A node with any kind of switch. In one node of three, one span ends in a kind of its own.</summary>
    public static Node RandomSwitch(Random random, Network network, Node node) => node with
    {
        Switch = (SwitchKind)random.Next(3),
        Ends = random.Next(3) > 0 ? null : new Dictionary<string, SwitchKind>
        {
            [network.Spans.First(span => span.A == node.Id || span.B == node.Id).Id] = (SwitchKind)random.Next(3),
        },
    };

    /// <summary>Demands between random nodes, whose windows start and end on the quarter hours of one day.</summary>
    public static Demand[] RandomDemands(
        Random random,
        Network network,
        int count,
        int mostLightpaths = 3,
        params Protection[] protections)
    {
        var demands = new Demand[count];
        for (var index = 0; index < count; index++)
        {
            var (source, destination) = Pair(random, network.Nodes.Length);
            var start = Time("08:00") + TimeSpan.FromMinutes(15 * random.Next(32));
            var window = new Window(start, start + TimeSpan.FromMinutes(15 * random.Next(1, 24)));
            var lightpaths = random.Next(1, mostLightpaths + 1);
            var from = network.Nodes[source].Id;
            var to = network.Nodes[destination].Id;
            demands[index] = new Demand($"d{index}", from, to, lightpaths, window)
            {
                Protection = protections.Length == 0 ? Protection.None : protections[random.Next(protections.Length)],
            };
        }

        return demands;
    }

    private static (int A, int B) Pair(Random random, int nodes)
    {
        var first = random.Next(nodes);
        return (first, (first + random.Next(1, nodes)) % nodes);
    }

    private static Span Span(string text)
    {
        var fields = text.Split(':');
        var ends = fields[0].Split('#')[0].Split('-');
        var km = fields.Length > 1 ? double.Parse(fields[1], CultureInfo.InvariantCulture) : 1;
        return new Span(fields[0], ends[0], ends[1], km) { Risks = [.. fields.Skip(2)] };
    }
}
