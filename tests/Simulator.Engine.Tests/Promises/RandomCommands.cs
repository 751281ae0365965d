namespace Simulator.Engine.Tests;

/// <summary>Draws from every command, most of them sound, on a grid of quarter hours so that instants often coincide.</summary>
internal sealed class RandomCommands(Random random, bool disturbs, bool duplex)
{
    private static readonly string[] Risks = ["duct", "bridge"];
    private int count;

    public static Network Network(Random random, bool coarseSwitches, int? bandSize)
    {
        var plain = Given.RandomNetwork(random, random.Next(4, 7), random.Next(1, 5));
        return new Network(
            "random",
            plain.Nodes.Select(node => coarseSwitches ? Given.RandomSwitch(random, plain, node) : node),
            plain.Spans.Select(span => span with { Risks = random.Next(5) == 0 ? [Risks[random.Next(2)]] : [] }),
            wavelengths: random.Next(3, 7) * (bandSize ?? 1),
            bandSize);
    }

    public Command Next(EngineState state)
    {
        var id = $"k{++count}";
        var command = random.Next(disturbs ? 100 : 76) switch
        {
            < 40 => Submit(state, id),
            < 49 => new ChangeDemand(Demand(state))
            {
                SetUp = Maybe(4, () => Time(state, -1, 12)),
                TearDown = Maybe(2, () => Time(state, -1, 24)),
                Lightpaths = Maybe(3, () => random.Next(1, 4)),
                Protection = Maybe(4, () => (Protection)random.Next(3)),
            },
            < 53 => new CancelDemand(Demand(state)),
            < 55 => new OptimizePlan(),
            < 56 => new WithdrawCommand(state.Waiting.First?.MessageId ?? "none"),
            < 76 => new AdvanceClock(Time(state, 0, 4) + TimeSpan.FromMinutes(random.Next(4) == 0 ? 7 : 0)),
            _ => Disturb(state, id),
        };
        return command with
        {
            MessageId = random.Next(30) == 0 ? "k1" : id,
            At = command is AdvanceClock ? null : Maybe(8, () => Time(state, -1, 6)),
        };
    }

    private SubmitDemand Submit(EngineState state, string id)
    {
        var setUp = Time(state, -1, 12);
        var submit = new SubmitDemand(random.Next(40) == 0 ? Demand(state) : id, Node(state), Node(state))
        {
            SetUp = setUp,
            TearDown = setUp + TimeSpan.FromMinutes(15 * random.Next(0, 20)),
            Lightpaths = random.Next(1, 4),
            Protection = (Protection)(random.Next(4) % 3 * 2 % 3),
            Duplex = duplex && random.Next(5) == 0,
            Pinned = random.Next(10) == 0,
            MaxKm = Maybe(10, () => (double)random.Next(50, 200)),
            Avoid = Maybe(10, () => ImmutableArray.Create(random.Next(2) == 0 ? Node(state) : Span(state))),
            Duration = Maybe(8, () => TimeSpan.FromMinutes(30)),
        };
        return random.Next(40) > 0 ? submit : submit with
        {
            SetUp = null,
            TearDown = null,
            Duration = TimeSpan.FromMinutes(45),
            Repeat = new Repeat("0 * * * *", Time(state, 0, 16)),
        };
    }

    private Command Disturb(EngineState state, string id)
    {
        var (failures, maintenance, _) = state.Conditions;
        var start = Time(state, -1, 8);
        return random.Next(24) switch
        {
            < 4 => new Fail(Part.Span, Span(state), Maybe(2, () => Time(state, 0, 8))),
            < 5 => new Fail(Part.Node, Node(state), Maybe(2, () => Time(state, 0, 8))),
            < 6 => new Fail(Part.Risk, Pick(Risks), Maybe(2, () => Time(state, 0, 8))),
            < 14 => failures.IsEmpty ? new Repair(Part.Span, Span(state)) : new Repair(failures[0].Part, failures[0].Id),
            < 16 => new ScheduleMaintenance(id, [.. new[] { Span(state), Span(state) }.Take(random.Next(1, 3)).Distinct()],
                start, start + TimeSpan.FromMinutes(15 * random.Next(6))),
            < 17 => new CancelMaintenance(maintenance.FirstOrDefault()?.Id ?? id),
            < 19 => new AddSpan(random.Next(2) == 0 ? id : Pick(state.Network.AllSpans).Span.Id, Node(state), Node(state), random.Next(100))
            {
                Risks = Maybe(3, () => ImmutableArray.Create(Pick(Risks))),
            },
            < 22 => new ChangeSpan(Span(state))
            {
                Km = Maybe(3, () => (double)random.Next(150)),
                Wavelengths = Maybe(2, () => random.Next(1, 2 + state.Network.Wavelengths!.Value)),
                Risks = Maybe(3, () => Risks.Take(random.Next(3)).ToImmutableArray()),
            },
            < 23 => new RemoveSpan(Span(state)),
            _ => random.Next(2) == 0 ? new AddNode(id) : new RemoveNode(state.Network.Nodes[^1].Id),
        };
    }

    private Instant Time(EngineState state, int least, int most) =>
        state.Now.Floor(TimeSpan.FromMinutes(15)) + TimeSpan.FromMinutes(15 * random.Next(least, most + 1));

    private string Node(EngineState state) => Pick(state.Network.Nodes).Id;

    private string Span(EngineState state) => Pick(state.Network.AllSpans).Span.Id;

    private string Demand(EngineState state) =>
        state.Bookings.IsEmpty || random.Next(10) == 0
            ? $"k{random.Next(count)}"
            : Pick([.. state.Bookings.Keys.Order(StringComparer.Ordinal)]);

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private T? Maybe<T>(int oneIn, Func<T> draw) where T : struct => random.Next(oneIn) == 0 ? draw() : null;
}
