using System.Globalization;
using Simulator.Formats;

namespace Simulator.Dashboard;

/// <summary>
/// How bookings differ after some events from what they were. An event says only how they then stand.
/// </summary>
internal sealed class BookingChanges
{
    private const string None = "none";

    private static readonly Protection[] WeakestFirst = [Protection.None, Protection.Shared, Protection.Dedicated];

    private readonly Network network;

    /// <summary>Each booking that was there before, with the last word on its route.</summary>
    private readonly List<(BookingEvent Old, RoutingEvent New)> routings = [];

    /// <summary>The same, with the last word on its terms.</summary>
    private readonly List<(BookingEvent Old, BookingEvent New)> changes = [];

    public BookingChanges(EngineState before, IReadOnlyList<Event> events)
    {
        network = before.Network;
        foreach (var about in events.OfType<RoutingEvent>().GroupBy(each => each.Demand))
        {
            if (!before.Bookings.TryGetValue(about.Key, out var booking))
                continue;
            var stated = new DemandChanged(booking.Id) { Tags = booking.Tags }.Stating(booking.Demand);
            var old = stated.Placing(network, booking.Circuit);
            routings.Add((old, about.Last()));
            if (about.OfType<DemandChanged>().LastOrDefault() is { } changed)
                changes.Add((old, changed));
        }
    }

    public IEnumerable<string> LessProtected =>
        from change in changes
        where WeakestFirst.IndexOf(change.New.Protection) < WeakestFirst.IndexOf(change.Old.Protection)
        select change.New.Demand;

    public IEnumerable<string> LosingBackup =>
        Routed(routing => routing is { Old.Backup: not null, New.Backup: null }).Except(LessProtected);

    public IEnumerable<string> Borrowing => Routed(routing => routing.New.Until is not null);

    public IEnumerable<string> Moved => OnAnother(booking => booking.Working);

    public IEnumerable<string> WithOtherBackup => OnAnother(booking => booking.Backup);

    /// <summary>A sentence for each booking that was changed.</summary>
    public IEnumerable<string> Differences => changes.Select(change => Compare(change.Old, change.New));

    private static string Spell(NamedWay? way)
    {
        if (way is null)
            return None;
        var channels = way.Segments is { } segments
            ? string.Join(", then ", segments.Select(Spell))
            : string.Join(", ", (way.Wavelengths ?? []).Select(wavelength => $"λ{wavelength}"));
        var spans = string.Join(", ", way.Route);
        return channels == "" ? spans : $"{spans} ({channels})";
    }

    private static string Spell(NamedSegment segment) =>
        $"{segment.Mode} from slot {string.Join(", ", segment.Carriers)}";

    private IEnumerable<string> Routed(Func<(BookingEvent Old, RoutingEvent New), bool> test) =>
        routings.Where(test).Select(routing => routing.New.Demand);

    /// <summary>Leaves out those that were changed, whose differences say where they go.</summary>
    private IEnumerable<string> OnAnother(Func<RoutingEvent, NamedWay?> wayOf) =>
        Routed(routing => wayOf(routing.New) is { } way && Spell(way) != Spell(wayOf(routing.Old)))
            .Except(changes.Select(change => change.New.Demand));

    private string Compare(BookingEvent old, BookingEvent changed)
    {
        var differences = FactsOf(old)
            .Zip(FactsOf(changed), (was, now) => (was.Name, Was: was.Value, Now: now.Value))
            .Where(fact => fact.Was != fact.Now)
            .Select(fact => $"{fact.Name} {fact.Was} → {fact.Now}")
            .ToList();
        return differences.Count == 0
            ? $"{old.Demand} keeps its times, terms and route"
            : $"{old.Demand}: {string.Join("; ", differences)}";
    }

    private IEnumerable<(string Name, string Value)> FactsOf(BookingEvent booking)
    {
        yield return ("set-up", TypedTime.Spell(booking.SetUp));
        yield return ("tear-down", TypedTime.Spell(booking.TearDown));
        yield return booking.Gbps is { } gbps
            ? ("rate", Words.Rate(gbps))
            : ("lightpaths", booking.Lightpaths.ToString(CultureInfo.InvariantCulture));
        yield return ("protection", booking.Protection.Name());
        foreach (var term in TermFields.Offered(network))
            yield return (term.EventName, TermFields.TextOf(term, booking.Terms) is { Length: > 0 } text ? text : None);
        yield return ("tags", TagText.Spell(booking.Tags) is { Length: > 0 } tags ? tags : None);
        yield return ("route", Spell(booking.Working));
        yield return ("backup", Spell(booking.Backup));
    }
}
