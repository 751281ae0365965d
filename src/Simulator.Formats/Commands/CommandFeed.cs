using System.Collections;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>
/// The commands of some tables, traces and files of commands, merged by time. <c>feed</c> and <c>replay</c> both take theirs from here.
/// Every input is read and checked at once. The commands are made as they are asked for, so repeating an input takes no more memory.
/// </summary>
internal sealed class CommandFeed : IReadOnlyCollection<FedCommand>
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly List<DemandRow[]> tables = [];
    private readonly List<FedCommand[]> scripts = [];
    private readonly List<Func<TimeSpan, int, IEnumerable<FedCommand>>> inputs = [];
    private readonly FeedOptions options;
    private readonly TimeSpan shift;

    /// <exception cref="InputException">An input has faults, has no times, or would be moved out of the calendar.</exception>
    public CommandFeed(IEnumerable<InputFile> files, FeedOptions options)
    {
        this.options = options;
        var name = "";
        foreach (var file in files)
        {
            using (file)
                Take(file);
            name = file.Name;
        }

        var commands = scripts.SelectMany(script => script).Select(fed => fed.Command).ToList();
        var windows = tables.SelectMany(rows => rows).Where(row => row.Repeat is null).Select(row => row.Demand.Window).ToList();
        var firstRow = windows.Min(window => (Instant?)window.Start);
        var firstAt = commands.Select(command => command.At).Append(firstRow - options.Lead).Min();
        var firstSetUp = commands.OfType<SubmitDemand>().Select(submit => submit.SetUp ?? submit.TearDown).Append(firstRow).Min();
        var last = commands.Select(LastTimeOf).Append(windows.Max(window => (Instant?)window.End))
            .Concat(tables.SelectMany(rows => rows).Select(row => row.Repeat?.Until)).Max();

        shift = options.ShiftTo - (options.Lead is null && firstRow is not null ? new[] { firstAt, firstRow }.Min() : firstAt ?? firstSetUp)
            ?? TimeSpan.Zero;
        (FirstAt, FirstSetUp, Last) = (firstAt + shift, firstSetUp + shift, last + shift + (options.Repeat - 1) * Week);
        if (Last == Instant.MaxValue && Last != last)
            throw new InputException(name, "--shift and --repeat would move its times past the year 9999");
    }

    /// <summary>The earliest <c>at</c>, if any command has one.</summary>
    public Instant? FirstAt { get; }

    public Instant? FirstSetUp { get; }

    /// <summary>Where a replay's clock starts, unless it is told.</summary>
    public Instant UsualStart => FirstAt ?? FirstSetUp - TimeSpan.FromDays(1) ?? default;

    /// <summary>The latest instant that any command names.</summary>
    public Instant? Last { get; }

    public int Count =>
        (int)Math.Min(int.MaxValue, options.Repeat * (tables.Sum(rows => (long)rows.Length) + scripts.Sum(script => script.Length)));

    /// <summary>
    /// Whether each command can be handed over at its own instant, with the same outcome as if all had been taken in first.
    /// </summary>
    public bool IsInOrder => scripts.TrueForAll(script =>
        !script.Any(fed => fed.Command is WithdrawCommand or AdvanceClock)
            && script.Zip(script.Skip(1)).All(pair => DueAt(pair.First) <= DueAt(pair.Second)));

    /// <summary>Each input keeps its own order, and for one instant the earlier week and then the earlier input goes first.</summary>
    public IEnumerator<FedCommand> GetEnumerator()
    {
        var heads = new PriorityQueue<IEnumerator<FedCommand>, (Instant At, int Input)>();
        foreach (var (index, input) in Enumerable.Range(0, options.Repeat)
            .SelectMany(week => inputs.Select(input => input(shift + week * Week, week)))
            .Index())
        {
            if (input.GetEnumerator() is var head && head.MoveNext())
                heads.Enqueue(head, (DueAt(head.Current), index));
        }
        while (heads.TryDequeue(out var head, out var place))
        {
            yield return head.Current;
            if (head.MoveNext())
                heads.Enqueue(head, (DueAt(head.Current), place.Input));
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>An advance comes after the rows that it would otherwise put in the past.</summary>
    private static Instant DueAt(FedCommand fed) => fed.Command.At ?? (fed.Command as AdvanceClock)?.To ?? Instant.MinValue;

    private static string Suffix(int week) => week == 0 ? "" : $"~{week + 1}";

    private static Instant? LastTimeOf(Command command) => new[]
    {
        command.At,
        command switch
        {
            SubmitDemand submit => submit.TearDown ?? submit.Repeat?.Until,
            ChangeDemand change => change.TearDown,
            ScheduleMaintenance maintenance => maintenance.End,
            AdvanceClock advance => advance.To,
            _ => null,
        },
    }.Max();

    private void Take(InputFile file)
    {
        if (file.Kind == InputKind.Commands)
        {
            FedCommand[] script = [.. file.ReadCommands().Select(FedCommand.Of)];
            scripts.Add(script);
            inputs.Add((shift, week) => script.Select(fed => fed.Moved(shift, Suffix(week))));
            return;
        }

        var read = file.ReadRows();
        if (read.Any(row => row.IsStatic))
            throw new InputException(file.Name, "its demands have no times, and a static set is for 'plan' alone");
        DemandRow[] rows = [.. options.Lead is null ? read : read.OrderBy(row => row.Demand.Window.Start).AsEnumerable()];
        tables.Add(rows);

        // A trace's ids come from its windows, so they are fresh in each week unless the weeks overlap.
        var namesItself = rows.Length > 0 && rows[0].IsNamedByWindow
            && rows.Max(row => row.Demand.Window.Start) - rows.Min(row => row.Demand.Window.Start) < Week;
        inputs.Add((shift, week) =>
            from row in rows
            let moved = row.Shifted(shift)
            select FedCommand.Of(moved, options.IdPrefix + moved.Demand.Id + (namesItself ? "" : Suffix(week)), options.Lead));
    }
}
