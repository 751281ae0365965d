using Route = Simulator.Model.Route;

namespace Simulator.Cli;

internal sealed class RoutesVerb : Verb
{
    private readonly Argument<string> networkPath = CommonArguments.Network();
    private readonly Argument<string> source = new("A") { Description = "The node that the routes leave." };
    private readonly Argument<string> destination = new("B") { Description = "The node that they lead to." };

    private readonly Option<double?> gbps = Flag.Of(
        "--gbps",
        ValueSyntax.Positive("GBPS"),
        "The rate to choose modes for. [default: that of one lightpath]");

    private readonly Option<string?> mode = Flag.Text("--mode", "MODE", "The only mode to take.");
    private readonly Option<bool> duplex = Flag.Switch("--duplex", "Both ways, so the worse direction counts.");
    private readonly Option<string[]> via = Flag.Repeatable("--via", "NODE", "A node to pass. Repeatable, in order.");

    private readonly Option<string[]> avoid =
        Flag.Repeatable("--avoid", "ID", "A span or node to keep clear of. Repeatable.");

    private readonly Option<bool> json = CommonFlags.Json();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public RoutesVerb()
        : base("routes")
    {
        Description = "Lists the candidate routes between two nodes, with their length, GSNR, modes and regenerators.";
        Add(networkPath);
        Add(source);
        Add(destination);
        AddOptions(gbps, mode, duplex, via, avoid, json);
        AddGroup(OptionGroup.Planning, planning.ForRoutes);
        AddGroup(OptionGroup.Reading, reading.ForNetworks);
    }

    public override Task<int> Run(Call call)
    {
        FilePaths.Check([call.Get(networkPath), reading.EquipmentPath(call)]);
        var network = Studies.BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var options = planning.Read(call);
        var demand = ReadDemand(call, network, options);
        reading.NoteIdle(call);
        new IdlePlanningFlags(call, planning, network, options).ForBackups(areThereAny: demand.IsProtected);
        if (!network.HasModes)
            call.NoteIdle(gbps, "the network has no modes");
        if (options.Paths == PlanningOptions.AllPaths)
            call.Note($"All routes are too many to list: these are the {options.ListedPaths} shortest.");

        var (candidates, refusal) = Planner.CandidatesFor(network, demand, options);
        var summary = new RouteSummary(network, demand);
        if (refusal is null)
            summary.AddCandidates(candidates);
        else
            summary.AddRefusal(refusal, Nearest(network, demand));
        summary.Print(call.Terminal, call.Get(json));
        return Task.FromResult(Exit.Done);
    }

    /// <summary>
    /// The shortest route that it is steered to, whatever its reach and protection. Null if there is none.
    /// </summary>
    private static Route? Nearest(Network network, Demand demand)
    {
        var unlimited = demand with { Gbps = null, Mode = null, Protection = Protection.None };
        var withoutOptics = network.With(OpticalLayer.None);
        var (routes, _) = Planner.CandidatesFor(withoutOptics, unlimited, new PlanningOptions { Paths = 1 });
        return routes.FirstOrDefault()?.Working;
    }

    private Demand ReadDemand(Call call, Network network, PlanningOptions options)
    {
        var nodes = new TypedNodes(call, NodeNames.Of(network));
        var from = nodes.Match(call.Get(source));
        var to = nodes.Match(call.Get(destination));
        var asked = new Demand("routes", from, to, Lightpaths: 1, Window.Always)
        {
            Gbps = call.Get(gbps),
            Mode = call.Get(mode),
            Duplex = call.Get(duplex),
            Via = [.. call.Get(via)?.Select(nodes.Match) ?? []],
            Avoid = [.. call.Get(avoid)?.Select(nodes.MatchPlace) ?? []],
        };
        var demand = options.Apply(network.Sized(asked));
        if (Planner.Refuse(network, demand, options) is { } refusal)
            throw new CommandLineException(refusal.Message);
        return demand;
    }
}
