using System.Globalization;

namespace Simulator.Engine;

/// <summary>The loads of a table's rows. A row begins when something is first lit under its keys.</summary>
internal sealed class UsageRows
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly UsageQuery query;
    private readonly int mostRows;
    private readonly bool areByLink;

    /// <summary>Null if a row covers the whole range.</summary>
    private readonly TimeSpan? periodLength;

    private readonly RunningLoads<Subject> loads;
    private readonly Dictionary<(Subject Subject, Window Period), LoadTimes> rows = [];

    public UsageRows(UsageQuery query, int mostRows)
    {
        this.query = query;
        this.mostRows = mostRows;
        areByLink = query.IsByLink;
        loads = new RunningLoads<Subject>(Add);
        if (query.By.Contains(UsageQuery.Day))
            periodLength = Day;
        else if (query.By.Contains(UsageQuery.Week))
            periodLength = Periods.Week;
    }

    /// <summary>From the first light to the last.</summary>
    public Window? Lit { get; private set; }

    /// <inheritdoc cref="PeakSteps.Change"/>
    public void Change(Light light, Instant time, int sign)
    {
        var tags = query.By.IsEmpty ? TagValues.None : light.Tags;
        if (!areByLink)
        {
            loads.Change(new Subject(Link: null, tags), time, sign * light.Lightpaths);
            return;
        }

        for (var index = 0; index < light.Links.Length; index++)
            loads.Change(new Subject(light.Links[index], tags), time, sign * light.LoadOn(index));
    }

    /// <summary>In the order of their keys.</summary>
    public ImmutableArray<UsageRow> Over(Window range)
    {
        var columns = query.Columns;
        var unordered =
            from row in rows
            let period = row.Key.Period
            let covered = Instant.Min(period.End, range.End) - Instant.Max(period.Start, range.Start)
            select new UsageRow([.. columns.Zip(KeysOf(row.Key.Subject, period))], row.Value.Over(covered));
        return [.. unordered.Order(Comparer<UsageRow>.Create(CompareKeys))];
    }

    private static int CompareKeys(UsageRow one, UsageRow other)
    {
        for (var column = 0; column < one.Keys.Length; column++)
        {
            var order = string.CompareOrdinal(one.Keys[column].Value, other.Keys[column].Value);
            if (order != 0)
                return order;
        }

        return 0;
    }

    private static string DateOf(Instant instant) =>
        instant.ToDateTimeOffset().ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private List<string?> KeysOf(Subject subject, Window period)
    {
        var values = new List<string?>();
        var tags = new Queue<string?>(subject.Tags.Values);
        foreach (var key in query.By)
        {
            values.AddRange(key switch
            {
                UsageQuery.Link => [subject.Link!.Span, subject.Link.From, subject.Link.To],
                UsageQuery.Day => [DateOf(period.Start)],
                UsageQuery.Week => [DateOf(period.Start.FloorFromMonday(Periods.Week))],
                _ => [tags.Dequeue()],
            });
        }

        return values;
    }

    private void Add(Subject subject, Window held, int load)
    {
        Lit = Lit?.Spanning(held) ?? held;

        var from = held.Start;
        while (from < held.End)
        {
            var period = periodLength is { } length ? Periods.Around(from, length) : Window.Always;
            var to = Instant.Min(period.End, held.End);
            RowOf(subject, period).Add(load, to - from);
            from = to;
        }
    }

    private LoadTimes RowOf(Subject subject, Window period)
    {
        if (rows.TryGetValue((subject, period), out var row))
            return row;
        if (rows.Count == mostRows)
            throw new UsageCountException($"that makes more than {Words.Count(mostRows, "row")}");

        row = new LoadTimes();
        rows.Add((subject, period), row);
        return row;
    }

    /// <summary>A row's keys, but for its period.</summary>
    private readonly record struct Subject(NamedLink? Link, TagValues Tags);
}
