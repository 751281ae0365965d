using System.Collections;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>
/// The commands of some tables, traces and files of commands, merged by time, for both <c>feed</c> and <c>replay</c>.
/// Every input is read and checked at once. The commands are made as they are asked for, so repeating an input takes
/// no more memory.
/// </summary>
internal sealed class CommandFeed : IReadOnlyCollection<FedCommand>
{
    private static readonly TimeSpan Week = TimeSpan.FromDays(7);

    private readonly List<DemandRow[]> tables = [];
    private readonly List<FedCommand[]> commandFiles = [];

    /// <summary>The tables and the files of commands together, in the order given.</summary>
    private readonly List<Input> inputs = [];

    private readonly FeedOptions options;
    private readonly TimeSpan shift;

    /// <summary>
    /// The ids that the tables give, and those that commands submit. Collected only if some row names a partner.
    /// </summary>
    private HashSet<string>? rowIds;

    /// <inheritdoc cref="rowIds"/>
    private HashSet<string>? submittedIds;

    /// <exception cref="InputException">An input has faults or no times, or would leave the calendar.</exception>
    public CommandFeed(IEnumerable<InputFile> files, FeedOptions options)
    {
        this.options = options;
        var lastName = "";
        foreach (var file in files)
        {
            using (file)
                Add(file);
            lastName = file.Name;
        }
        IdentifyUnnamedRows();

        var firstRow = Windows.Min(window => (Instant?)window.Start);
        var firstAt = Commands.Select(command => command.At).Append(firstRow - options.Lead).Min();
        var setUps = Submissions.Select(submit => submit.SetUp ?? submit.TearDown);
        var firstSetUp = setUps.Append(firstRow).Min();
        var last = LastTime();

        // Rows that are submitted at once have no "at", and count from their set-ups.
        var hasRowsWithoutAt = options.Lead is null && firstRow is not null;
        var first = hasRowsWithoutAt ? new[] { firstAt, firstRow }.Min() : firstAt ?? firstSetUp;
        shift = (options.ShiftTo - first) ?? TimeSpan.Zero;

        FirstAt = firstAt + shift;
        FirstSetUp = firstSetUp + shift;
        Last = last + shift + (options.Repeat - 1) * Week;
        if (Last == Instant.MaxValue && Last != last)
            throw new InputException(lastName, "--shift and --repeat would move its times past the year 9999");
    }

    /// <summary>An input's commands in one week of the feed, counted from 0.</summary>
    private delegate IEnumerable<FedCommand> Input(int week);

    /// <summary>The earliest <c>at</c>, if any command has one.</summary>
    public Instant? FirstAt { get; }

    public Instant? FirstSetUp { get; }

    /// <summary>Where a replay's clock starts, unless it is told.</summary>
    public Instant UsualStart => FirstAt ?? (FirstSetUp - TimeSpan.FromDays(1)) ?? default;

    /// <summary>The latest instant that any command names.</summary>
    public Instant? Last { get; }

    public int Count
    {
        get
        {
            var eachWeek = tables.Sum(rows => (long)rows.Length) + commandFiles.Sum(commands => commands.Length);
            return (int)Math.Min(int.MaxValue, options.Repeat * eachWeek);
        }
    }

    /// <summary>
    /// Whether each command can be handed over at its own instant, with the same outcome as if all were taken in first.
    /// </summary>
    public bool IsInOrder => commandFiles.TrueForAll(AreInOrder);

    public bool HasCommandFiles => commandFiles.Count > 0;

    public bool HasSeries =>
        Rows.Any(row => row.Repeat is not null) || Submissions.Any(submit => submit.Repeat is not null);

    /// <summary>Whether some row names a mode that the network cannot have.</summary>
    public bool IgnoresModes => options.HasModes is false && Rows.Any(row => row.Demand.Mode is not null);

    private IEnumerable<Command> Commands => commandFiles.SelectMany(commands => commands).Select(fed => fed.Command);

    private IEnumerable<SubmitDemand> Submissions => Commands.SelectMany(CommandBatch.PartsOf).OfType<SubmitDemand>();

    private IEnumerable<string> SubmittedIds => Submissions.Select(submit => submit.Id);

    private IEnumerable<DemandRow> Rows => tables.SelectMany(rows => rows);

    private IEnumerable<Window> Windows => Rows.Where(row => row.Repeat is null).Select(row => row.Demand.Window);

    /// <summary>
    /// Each input keeps its own order. For one instant, the earlier week goes first, then the earlier input.
    /// </summary>
    public IEnumerator<FedCommand> GetEnumerator()
    {
        var heads = new PriorityQueue<IEnumerator<FedCommand>, (Instant DueAt, int Rank)>();
        var streams = Enumerable.Range(0, options.Repeat).SelectMany(week => inputs.Select(input => input(week)));
        foreach (var (rank, stream) in streams.Index())
            Advance(stream.GetEnumerator(), rank);
        while (heads.TryDequeue(out var head, out var priority))
        {
            yield return head.Current;
            Advance(head, priority.Rank);
        }

        void Advance(IEnumerator<FedCommand> head, int rank)
        {
            if (head.MoveNext())
                heads.Enqueue(head, (DueAt(head.Current), rank));
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static bool AreInOrder(FedCommand[] commands)
    {
        var parts = commands.SelectMany(fed => CommandBatch.PartsOf(fed.Command));
        return !parts.Any(command => command is WithdrawCommand or AdvanceClock)
            && commands.Zip(commands.Skip(1)).All(pair => DueAt(pair.First) <= DueAt(pair.Second));
    }

    /// <summary>An advance comes after the rows that it would otherwise put in the past.</summary>
    private static Instant DueAt(FedCommand fed) =>
        fed.Command.At ?? (fed.Command as AdvanceClock)?.To ?? Instant.MinValue;

    private static DemandRow During(Window window, DemandRow row) =>
        row with { Demand = row.Demand with { Window = window } };

    private static string IdSuffix(int week) => week == 0 ? "" : $"~{week + 1}";

    private static Instant? EndOf(Command command) => command switch
    {
        SubmitDemand submit => submit.TearDown ?? submit.Repeat?.Until,
        ChangeDemand change => change.TearDown,
        ScheduleMaintenance maintenance => maintenance.End,
        ChangeMaintenance maintenance => maintenance.End,
        CommandBatch batch => batch.Commands.Max(EndOf),
        AdvanceClock advance => advance.To,
        _ => null,
    };

    /// <summary>A trace's ids come from its windows, so they are fresh in each week unless the weeks overlap.</summary>
    private static bool HaveFreshIdsEachWeek(DemandRow[] rows)
    {
        if (rows is not [{ IsNamedByWindow: true }, ..])
            return false;
        return rows.Max(row => row.Demand.Window.Start) - rows.Min(row => row.Demand.Window.Start) < Week;
    }

    private Instant? LastTime() => Commands.Select(command => command.At)
        .Concat(Commands.Select(EndOf))
        .Concat(Rows.Select(row => (Instant?)(row.Repeat?.Until ?? row.Demand.Window.End)))
        .Max();

    private TimeSpan ShiftIn(int week) => shift + week * Week;

    private void Add(InputFile file)
    {
        if (file.Kind == InputKind.Commands)
            AddCommands(file);
        else
            AddRows(file);
    }

    private void AddCommands(InputFile file)
    {
        FedCommand[] commands = [.. FedCommand.In(file)];
        commandFiles.Add(commands);
        inputs.Add(week => commands.Select(fed => fed.Moved(ShiftIn(week), IdSuffix(week))));
    }

    private void AddRows(InputFile file)
    {
        var read = file.ReadRows(options.Nodes);
        if (options.StaticWindow is { } window)
            read = [.. read.Select(row => row.IsStatic ? During(window, row) : row)];
        if (read.Any(row => row.IsStatic))
            throw new InputException(file.Name, "its demands have no times, and a static set is for 'plan' alone");
        DemandRow[] rows = options.Lead is null ? [.. read] : [.. read.OrderBy(row => row.Demand.Window.Start)];
        var needsSuffix = !HaveFreshIdsEachWeek(rows);
        tables.Add(rows);
        inputs.Add(week =>
        {
            var idSuffix = needsSuffix ? IdSuffix(week) : "";
            return RowPartners.InTurn(rows).Select(turn => Submission(turn, week, idSuffix));
        });
    }

    private void IdentifyUnnamedRows()
    {
        var lackIds = tables.ToLookup(RowIdentities.LacksIds);
        if (!lackIds[true].Any())
            return;
        var namedRows = lackIds[false].SelectMany(rows => rows).Select(row => row.Demand.Id);
        var identities = new RowIdentities(namedRows.Concat(SubmittedIds));
        foreach (var table in lackIds[true])
            identities.GiveTo(table);
    }

    private FedCommand Submission(RowTurn turn, int week, string idSuffix)
    {
        var row = turn.Row.Shifted(ShiftIn(week));
        if (row.Demand.DiverseFrom is { IsEmpty: false } partners)
        {
            var fed = partners.Select(id => PartnerAsFed(id, week, idSuffix));
            row = row with { Demand = row.Demand with { DiverseFrom = [.. fed] } };
        }

        var idInTable = options.IdPrefix + row.Demand.Id + idSuffix;
        var asInTable = FedCommand.SubmissionOf(row, idInTable, options.Lead + turn.Early);
        var submit = FedCommand.WithMessageId(asInTable, options.HasModes);

        // This stays out of the messageId, by which a store of release 0.1.0 knows the rows that it has had.
        if (row.Identity is { } identity)
        {
            var key = identity.KeyAt(options.IdPrefix, ShiftIn(week));
            submit = submit with { Id = options.IdPrefix + identity.Id + idSuffix, Row = key };
        }
        return FedCommand.AsReceived(submit, row.Line);
    }

    /// <summary>An id that no input has is that of a booking which is there already.</summary>
    private string PartnerAsFed(string id, int week, string idSuffix)
    {
        rowIds ??= [.. Rows.Select(row => row.Demand.Id)];
        if (rowIds.Contains(id))
            return options.IdPrefix + id + idSuffix;

        submittedIds ??= [.. SubmittedIds];
        return submittedIds.Contains(id) ? id + IdSuffix(week) : id;
    }
}
