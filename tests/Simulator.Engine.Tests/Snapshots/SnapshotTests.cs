namespace Simulator.Engine.Tests;

public class SnapshotTests
{
    private static readonly Dictionary<string, PlanningOptions> Cases = new()
    {
        ["continuous"] = new(),
        ["converting"] = new() { Conversion = Conversion.Full },
        ["bands"] = new() { Objective = Objective.Ports, BandSize = 2 },
        ["modes"] = new(),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_state_of_many_bookings_that_is_restored_in_one_go_goes_on_as_the_original_does(string name)
    {
        const int Held = 80;
        var random = new Random(1);
        var hasModes = name == "modes";
        var network = hasModes
            ? Flex.Network(random, nodes: 6, chords: 4, slots: 96)
            : Given.RandomNetwork(random, nodes: 6, chords: 4, wavelengths: 24);
        var demands = hasModes
            ? Flex.Demands(random, network, count: 100, mostGbps: 200)
            : Given.RandomDemands(random, network, count: 100, mostLightpaths: 2, Protection.None, Protection.Shared);
        Command[] submissions = [.. demands.Select(Submission)];
        var options = Cases[name] with { Threads = 1, Effort = 0.02 };

        Assert.Equal(Play(restarts: false), Play(restarts: true));

        IEnumerable<byte[]> Play(bool restarts)
        {
            var engine = new ManualEngine(network, options);
            engine.Send(submissions[..Held]);
            engine.Send(new AdvanceClock(Given.Time("09:00")), new Fail(Part.Span, network.Spans[0].Id));
            Assert.InRange(engine.State.Bookings.Count, Held / 2, Held);
            if (restarts)
                engine.RestartFromSnapshot();

            engine.Send(submissions[Held..]);
            engine.RunOut();
            return engine.Events.Select(EventJson.Write);
        }
    }

    private static SubmitDemand Submission(Demand demand) => demand.Gbps is null
        ? ManualEngine.Submit(demand)
        : ManualEngine.Submit(demand) with { Lightpaths = null, Gbps = demand.Gbps };
}
