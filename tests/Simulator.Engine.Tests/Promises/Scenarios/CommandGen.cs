using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>
/// Draws the next command of a scenario. Most are sound, since they name what the earlier commands made. The engine
/// is never asked, so the same seed gives the same commands whatever it decides.
/// </summary>
internal sealed class CommandGen(Scenario soFar, bool disturbs, bool hasDuplex)
{
    /// <summary>A command about an earlier one picks among this many of the latest, which are likely to last.</summary>
    private const int Recent = 12;

    private readonly string newId = $"k{soFar.Commands.Count + 1}";

    private readonly Instant now = soFar.Commands.OfType<AdvanceClock>()
        .Select(advance => advance.To)
        .Append(ManualEngine.Start)
        .Max();

    public Gen<Command> Any =>
        from command in disturbs ? Gen.Frequency((3, Ordinary), (1, Disturbance)) : Ordinary
        from isRepeat in Chance.OneIn(30)
        from at in Chance.OneIn(8, Time(-1, 6))
        select command with { MessageId = isRepeat ? "k1" : newId, At = command is AdvanceClock ? null : at };

    private Gen<Command> Ordinary => Gen.Frequency<Command>(
        (32, Fixed),
        (7, Sliding),
        (2, Series),
        (9, Change),
        (HasModes ? 12 : 5, ChangeOfATerm),
        (4, Reroute),
        (3, Batch),
        (4, DemandId.Select(id => new CancelDemand(id))),
        (2, Gen.Const(new OptimizePlan())),
        (1, WaitingId.Select(id => new WithdrawCommand(id))),
        (20, Advance));

    private Gen<Command> Disturbance => Gen.Frequency<Command>(
        (8, Failure(Part.Span, SpanId)),
        (2, Failure(Part.Node, NodeId)),
        (2, Failure(Part.Risk, NetworkGen.Risk)),
        (16, Repair),
        (5, Maintenance),
        (3, MaintenanceChange),
        (2, RecentId(Earlier<ScheduleMaintenance>()).Select(id => new CancelMaintenance(id))),
        (4, NewSpan),
        (6, SpanChange),
        (HasModes ? 12 : 0, Gen.Select(SpanId, NetworkGen.Km, (id, km) => new ChangeSpan(id) { Km = km })),
        (2, SpanId.Select(id => new RemoveSpan(id))),
        (1, Gen.Const(new AddNode(newId) { Regenerates = HasModes ? true : null })),
        (1, RecentId(Earlier<AddNode>()).Select(id => new RemoveNode(id))));

    private bool HasModes => soFar.Configuration.HasModes;

    private TermGen TermGen => new(soFar.Network, NodeId, SpanId, PartnerId, hasDuplex);

    private Gen<SubmitDemand> Terms =>
        Gen.Frequency((39, Gen.Const(newId)), (1, DemandId)).SelectMany(TermGen.Submission);

    private Gen<SubmitDemand> Fixed =>
        from terms in Terms
        from setUp in Time(-1, 12)
        from length in Quarters(0, 19)
        select terms with { SetUp = setUp, TearDown = setUp + length };

    private Gen<SubmitDemand> Sliding =>
        from demand in Fixed
        from duration in Quarters(1, 6)
        select demand with { Duration = duration };

    private Gen<SubmitDemand> Series =>
        from terms in TermGen.Submission(newId)
        from until in Time(0, 16)
        from setUp in Chance.OneIn(3, Time(0, 8))
        let hourly = new Repeat("0 * * * *", until)
        select terms with { SetUp = setUp, Duration = TimeSpan.FromMinutes(45), Repeat = hourly };

    private Gen<ChangeDemand> Change =>
        from id in DemandId
        from setUp in Chance.OneIn(4, Time(-1, 12))
        from tearDown in Chance.OneIn(2, Time(-1, 24))
        from lightpaths in Chance.OneIn(3, Gen.Int[1, 3])
        from protection in Chance.OneIn(4, Gen.Enum<Protection>())
        select new ChangeDemand(id)
        {
            SetUp = setUp,
            TearDown = tearDown,
            Lightpaths = lightpaths,
            Protection = protection,
        };

    private Gen<ChangeDemand> ChangeOfATerm =>
        from earlier in RecentDemand
        from change in TermGen.OneTermOf(new ChangeDemand(earlier.Id), earlier)
        select change;

    private Gen<RerouteDemand> Reroute =>
        from earlier in RecentDemand
        from route in Chance.OneIn(2, TermGen.Route(earlier.Source, earlier.Destination))
        from wavelengths in Chance.OneIn(4, TermGen.ChannelsFor(earlier, route))
        select new RerouteDemand(earlier.Id) { Route = route, Wavelengths = wavelengths };

    private Gen<CommandBatch> Batch =>
        from first in Gen.OneOf<Command>(Fixed, Change, Reroute, DemandId.Select(id => new CancelDemand(id)))
        from second in disturbs ? Gen.OneOf<Command>(Sliding, Disturbance) : Gen.OneOf<Command>(Sliding, ChangeOfATerm)
        select new CommandBatch([first, second is SubmitDemand submit ? submit with { Id = $"{newId}b" } : second]);

    private Gen<AdvanceClock> Advance =>
        from to in Time(0, 4)
        from isOffGrid in Chance.OneIn(4)
        select new AdvanceClock(isOffGrid ? to + TimeSpan.FromMinutes(7) : to);

    /// <summary>Of the oldest failure that is open, if there is one.</summary>
    private Gen<Repair> Repair =>
        Earlier<Fail>().FirstOrDefault(IsOpen) is { } open
            ? Gen.Const(new Repair(open.Part, open.Id))
            : SpanId.Select(id => new Repair(Part.Span, id));

    private Gen<ScheduleMaintenance> Maintenance =>
        from nodes in Chance.OneIn(4, Chance.ListOf(NodeId, 1, 1))
        from spans in Chance.ListOf(SpanId, nodes is null ? 1 : 0, 2)
        from start in Time(-1, 8)
        from length in Quarters(0, 5)
        select new ScheduleMaintenance(newId, spans, start, start + length) { Nodes = nodes };

    private Gen<ChangeMaintenance> MaintenanceChange =>
        from id in RecentId(Earlier<ScheduleMaintenance>().TakeLast(2))
        from start in Chance.OneIn(3, Time(-1, 4))
        from end in Chance.OneIn(2, Time(-1, 12))
        from spans in Chance.OneIn(3, Chance.ListOf(SpanId, 1, 2))
        from nodes in Chance.OneIn(6, Chance.ListOf(NodeId, 0, 1))
        select new ChangeMaintenance(id) { Start = start, End = end, Spans = spans, Nodes = nodes };

    private Gen<AddSpan> NewSpan =>
        from id in Gen.OneOf(Gen.Const(newId), RecentId(Earlier<RemoveSpan>()), SpanId)
        from a in NodeId
        from b in NodeId
        from km in Gen.Frequency((9, NetworkGen.Km), (1, Gen.Const(0.0)))
        from risks in Chance.OneIn(3, Chance.ListOf(NetworkGen.Risk, 1, 1))
        from reserved in Chance.OneIn(3, TermGen.Wavelengths(1))
        select new AddSpan(id, a, b, km) { Risks = risks, Reserved = reserved };

    private Gen<ChangeSpan> SpanChange =>
        from id in SpanId
        from km in Chance.OneIn(3, Gen.Int[0, 15].Select(tens => 10.0 * tens))
        from wavelengths in Chance.OneIn(2, Gen.Int[1, soFar.Network.Wavelengths!.Value + 1])
        from risks in Chance.OneIn(3, Chance.ListOf(NetworkGen.Risk, 0, 2))
        from reserved in Chance.OneIn(2, Gen.Int[0, 2].SelectMany(TermGen.Wavelengths))
        select new ChangeSpan(id) { Km = km, Wavelengths = wavelengths, Risks = risks, Reserved = reserved };

    private Gen<string> NodeId => OneOf(soFar.Network.Nodes.Select(node => node.Id), Earlier<AddNode>());

    private Gen<string> SpanId => OneOf(soFar.Network.Spans.Select(span => span.Id), Earlier<AddSpan>());

    private Gen<string> DemandId => RecentId(Earlier<SubmitDemand>());

    /// <summary>Series are few, so they are named more often than their share.</summary>
    private Gen<string> PartnerId => Earlier<SubmitDemand>().LastOrDefault(IsSeries) is { } series
        ? Gen.OneOf(DemandId, Gen.Const(series.Id))
        : DemandId;

    private Gen<SubmitDemand> RecentDemand => Gen.OneOf<SubmitDemand>(
        [.. Earlier<SubmitDemand>().TakeLast(Recent).DefaultIfEmpty(new SubmitDemand("none", "A", "B"))]);

    private Gen<string> WaitingId =>
        Gen.Const(soFar.Commands.LastOrDefault(command => command.At > now)?.MessageId ?? "none");

    private Gen<Fail> Failure(Part part, Gen<string> ids) =>
        Gen.Select(ids, Chance.OneIn(2, Time(0, 8)), (id, until) => new Fail(part, id, until));

    private static bool IsSeries(SubmitDemand submit) => submit.Repeat is not null;

    private bool IsOpen(Fail fail) => !soFar.Commands
        .SkipWhile(command => !ReferenceEquals(command, fail))
        .OfType<Repair>()
        .Any(repair => repair.Part == fail.Part && repair.Id == fail.Id);

    private IEnumerable<T> Earlier<T>() => soFar.Commands.OfType<T>();

    /// <summary>A quarter hour, counted from the one that the clock is in.</summary>
    private Gen<Instant> Time(int least, int most) =>
        Quarters(least, most).Select(offset => now.Floor(Scenario.QuarterHour) + offset);

    private static Gen<TimeSpan> Quarters(int least, int most) =>
        Gen.Int[least, most].Select(count => count * Scenario.QuarterHour);

    private static Gen<string> OneOf(IEnumerable<string> ids, IEnumerable<TargetedCommand> additions) =>
        Gen.OneOf<string>([.. ids.Union(additions.Select(command => command.Id))]);

    private static Gen<string> RecentId(IEnumerable<TargetedCommand> commands) =>
        Gen.OneOf<string>([.. commands.TakeLast(Recent).Select(command => command.Id).DefaultIfEmpty("none")]);
}
