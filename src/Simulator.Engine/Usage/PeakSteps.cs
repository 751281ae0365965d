namespace Simulator.Engine;

/// <summary>
/// Each link's peak in each step of time, for a heat map. How long the events go on is not known beforehand,
/// so the steps start short, and are merged whenever there would be too many.
/// </summary>
internal sealed class PeakSteps
{
    /// <summary>A week is then shown by the hour, half a year by the day, and nearly four years by the week.</summary>
    public const int MostSteps = 200;

    /// <summary>Each is a multiple of the one before, so a merged peak is exact. After the last, they double.</summary>
    private static readonly TimeSpan[] Lengths =
    [
        TimeSpan.FromMinutes(5),
        TimeSpan.FromMinutes(15),
        TimeSpan.FromHours(1),
        TimeSpan.FromHours(2),
        TimeSpan.FromHours(6),
        TimeSpan.FromDays(1),
        TimeSpan.FromDays(7),
    ];

    private readonly RunningLoads<NamedLink> loads;
    private Dictionary<(NamedLink Link, Instant Start), int> peaks = [];
    private TimeSpan step = Lengths[0];
    private Instant firstLight = Instant.MaxValue;

    public PeakSteps() => loads = new RunningLoads<NamedLink>(Add);

    /// <param name="sign">1 as the light comes up, and -1 as it goes down.</param>
    public void Change(Light light, Instant time, int sign)
    {
        for (var index = 0; index < light.Links.Length; index++)
            loads.Change(light.Links[index], time, sign * light.LoadOn(index));
    }

    /// <summary>Null if nothing was lit.</summary>
    public LinkPeaks? ToLinkPeaks()
    {
        if (peaks.Count == 0)
            return null;

        var first = firstLight.FloorFromMonday(step);
        var count = (int)((peaks.Keys.Max(cell => cell.Start) - first) / step) + 1;
        var starts = Enumerable.Range(0, count).Select(index => first + index * step).ToList();
        var links = peaks.Keys.Select(cell => cell.Link).Distinct()
            .OrderBy(link => link.Span, StringComparer.Ordinal)
            .ThenBy(link => link.From, StringComparer.Ordinal);
        return new LinkPeaks(first, step, [.. links.Select(PeaksOf)]);

        PeaksOfLink PeaksOf(NamedLink link) =>
            new(link.Span, link.From, link.To, [.. starts.Select(start => peaks.GetValueOrDefault((link, start)))]);
    }

    private void Add(NamedLink link, Window held, int load)
    {
        firstLight = Instant.Min(firstLight, held.Start);
        while ((held.End - firstLight.FloorFromMonday(step)) / step > MostSteps)
            Lengthen();

        for (var start = held.Start.FloorFromMonday(step); start < held.End; start += step)
            Raise(link, start, load);
    }

    private void Lengthen()
    {
        var shorter = peaks;
        peaks = [];
        step = Lengths.FirstOrDefault(length => length > step, 2 * step);
        foreach (var ((link, start), peak) in shorter)
            Raise(link, start.FloorFromMonday(step), peak);
    }

    private void Raise(NamedLink link, Instant start, int load) =>
        peaks[(link, start)] = Math.Max(load, peaks.GetValueOrDefault((link, start)));
}
