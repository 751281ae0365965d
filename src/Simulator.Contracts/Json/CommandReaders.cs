using System.Collections.Frozen;

namespace Simulator.Contracts;

/// <summary>
/// How each type of command is made from its fields. Of several faults, the first one read is reported.
/// </summary>
internal static class CommandReaders
{
    public static FrozenDictionary<string, Func<FieldReader, Command>> ByType { get; } =
        new Dictionary<string, Func<FieldReader, Command>>
        {
            ["demand.submit"] = ReadSubmitDemand,
            ["demand.change"] = ReadChangeDemand,
            ["demand.reroute"] = ReadRerouteDemand,
            ["demand.cancel"] = fields => new CancelDemand(IdIn(fields)),
            ["circuit.fail"] = fields => new FailCircuit(IdIn(fields)),
            ["span.fail"] = fields => new Fail(Part.Span, IdIn(fields), fields.Time("until")),
            ["node.fail"] = fields => new Fail(Part.Node, IdIn(fields), fields.Time("until")),
            ["risk.fail"] = fields => new Fail(Part.Risk, IdIn(fields), fields.Time("until")),
            ["span.repair"] = fields => new Repair(Part.Span, IdIn(fields)),
            ["node.repair"] = fields => new Repair(Part.Node, IdIn(fields)),
            ["risk.repair"] = fields => new Repair(Part.Risk, IdIn(fields)),
            ["span.add"] = ReadAddSpan,
            ["span.change"] = ReadChangeSpan,
            ["span.remove"] = fields => new RemoveSpan(IdIn(fields)),
            ["node.add"] = ReadAddNode,
            ["node.remove"] = fields => new RemoveNode(IdIn(fields)),
            ["maintenance.schedule"] = ReadScheduleMaintenance,
            ["maintenance.change"] = ReadChangeMaintenance,
            ["maintenance.cancel"] = fields => new CancelMaintenance(IdIn(fields)),
            ["batch"] = fields => new CommandBatch(fields.Required("commands", fields.Commands("commands")) ?? []),
            ["plan.optimize"] = _ => new OptimizePlan(),
            ["command.withdraw"] = fields => new WithdrawCommand(IdIn(fields)) { Sender = fields.Id("sender") },
            ["clock.advance"] = fields => new AdvanceClock(fields.Required("to", fields.Time)),
            ["clock.set"] = fields => new SetClock(fields.Required("speed", fields.Number)),
        }.ToFrozenDictionary();

    private static string IdIn(FieldReader fields) => fields.RequiredId("id");

    private static SubmitDemand ReadSubmitDemand(FieldReader fields) =>
        new(IdIn(fields), fields.RequiredId("source"), fields.RequiredId("destination"))
        {
            Lightpaths = fields.Count("lightpaths"),
            SetUp = fields.Time("setUp"),
            TearDown = fields.Time("tearDown"),
            Protection = fields.Choice<Protection>("protection"),
            Tags = fields.Object("tags"),
            Terms = fields.Terms(mayClear: false),
            Duration = fields.Duration("duration"),
            Repeat = fields.Nested("repeat", ReadRepeat),
            Owner = fields.Id("owner"),
            Row = fields.Id("row"),
        };

    private static Repeat ReadRepeat(FieldReader fields) => new(
        Cron: fields.Required("cron", fields.Text("cron")) ?? "",
        Until: fields.Required("until", fields.Time),
        TimeZone: fields.Id("timeZone"));

    private static ChangeDemand ReadChangeDemand(FieldReader fields) => new(IdIn(fields))
    {
        SetUp = fields.Time("setUp"),
        TearDown = fields.Time("tearDown"),
        Lightpaths = fields.Count("lightpaths"),
        Protection = fields.Choice<Protection>("protection"),
        Tags = fields.Object("tags"),
        Terms = fields.Terms(mayClear: true),
        Duration = fields.Duration("duration"),
    };

    private static RerouteDemand ReadRerouteDemand(FieldReader fields) => new(IdIn(fields))
    {
        Route = fields.IdsInOrder("route"),
        Wavelengths = fields.Wavelengths("wavelengths"),
    };

    private static AddSpan ReadAddSpan(FieldReader fields) =>
        new(IdIn(fields), fields.RequiredId("a"), fields.RequiredId("b"), fields.Required("km", fields.Number))
        {
            Wavelengths = fields.Count("wavelengths", otherName: "slots"),
            Risks = fields.Ids("risks"),
            Reserved = fields.Wavelengths("reserved"),
        };

    private static ChangeSpan ReadChangeSpan(FieldReader fields) => new(IdIn(fields))
    {
        Km = fields.Number("km"),
        Wavelengths = fields.Count("wavelengths", otherName: "slots"),
        Risks = fields.Ids("risks"),
        Reserved = fields.Wavelengths("reserved"),
    };

    private static AddNode ReadAddNode(FieldReader fields) => new(IdIn(fields))
    {
        Lat = fields.Number("lat"),
        Lon = fields.Number("lon"),
        Switch = fields.Choice<SwitchKind>("switch"),
        Regenerates = fields.Flag("regenerates"),
    };

    private static ScheduleMaintenance ReadScheduleMaintenance(FieldReader fields)
    {
        var id = IdIn(fields);
        var nodes = fields.Ids("nodes");
        var spans = fields.Ids("spans") ?? [];
        var start = fields.Required("start", fields.Time);
        var end = fields.Required("end", fields.Time);
        return new ScheduleMaintenance(id, spans, start, end) { Nodes = nodes };
    }

    private static ChangeMaintenance ReadChangeMaintenance(FieldReader fields) => new(IdIn(fields))
    {
        Spans = fields.Ids("spans"),
        Nodes = fields.Ids("nodes"),
        Start = fields.Time("start"),
        End = fields.Time("end"),
    };
}
