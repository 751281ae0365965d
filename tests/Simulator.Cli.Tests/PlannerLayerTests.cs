using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Simulator.Planning;

namespace Simulator.Cli.Tests;

/// <summary>The map of docs/architecture.md, held against the compiled code.</summary>
public class PlannerLayerTests
{
    private const string Planning = "Simulator.Planning";
    private const string Front = "Front";

    /// <summary>From the top down.</summary>
    private static readonly string[] Layers =
    [
        Front,
        "Algorithms",
        "Literature",
        "Live",
        "Problems.Switches",
        "Problems.Grooming",
        "Problems.Blocking",
        "Problems.Wavelengths",
        "Problems.Routing",
        "Search",
        "Costs",
        "Spectrum",
        "Paths",
        "Core",
    ];

    /// <summary>Beside the released types: the fronts, and the plain values that pass through them.</summary>
    private static readonly string[] EntryPoints =
    [
        "Verifier", "Verdict", "Loss", "Stretch", "ShortestRouteCost",
        "LivePlan", "LiveBands", "Admission", "Vacancy", "Replanning", "Baseline", "PresentSlots",
        "Outages", "Candidates", "Placement", "Relocation", "Improvement", "Bottlenecks", "Home", "LitGroup", "LinkUse",
        "PlanMemory", "PortMemory", "PaidChannels", "PaidSite", "Deadline", "Dice", "PortableMath", "Memo`2",
    ];

    private static readonly string[] Hosts =
        ["Simulator.Engine", "Simulator.Daemon", "Simulator.Dashboard", "Simulator.Studies", "sldsim"];

    private static readonly Architecture Code = new ArchLoader()
        .LoadAssemblies([typeof(Planner).Assembly, .. Hosts.Select(System.Reflection.Assembly.Load)])
        .Build();

    private static IEnumerable<IType> PlannerTypes => Code.Types.Where(IsInThePlanner);

    [Fact]
    public void The_planner_has_just_these_layers() =>
        Assert.Equal(Layers.Order(), PlannerTypes.Select(LayerOf).Distinct().Order());

    [Fact]
    public void Uses_point_only_down()
    {
        var uses =
            from user in PlannerTypes
            from used in PlannerTypesUsedBy(user)
            let depth = Array.IndexOf(Layers, LayerOf(used)) - Array.IndexOf(Layers, LayerOf(user))
            select (Depth: depth, Text: $"{user.FullName} uses {used.FullName}");

        Assert.Contains(uses, use => use.Depth > 0);
        Assert.All(uses, use => Assert.True(use.Depth >= 0, use.Text));
    }

    [Fact]
    public void One_name_means_one_thing()
    {
        var declared = PlannerTypes.Where(type => !type.IsNested);

        Assert.Empty(declared.CountBy(type => type.Name).Where(name => name.Value > 1).Select(name => name.Key));
    }

    [Fact]
    public void The_engine_and_its_hosts_reach_the_planner_only_through_its_entry_points()
    {
        var used = Code.Types
            .Where(type => Hosts.Contains(type.Assembly.Name))
            .SelectMany(PlannerTypesUsedBy)
            .Where(type => type.Visibility != Visibility.Public || type.IsNested)
            .Select(type => type.Name);

        Assert.Equal(EntryPoints.Order(), used.Distinct().Order());
    }

    private static bool IsInThePlanner(IType type) => type.Namespace.FullName.StartsWith(Planning, StringComparison.Ordinal);

    private static IEnumerable<IType> PlannerTypesUsedBy(IType user) =>
        user.Dependencies.Select(use => use.Target)
            .Where(used => used is not GenericParameter && IsInThePlanner(used))
            .Distinct();

    /// <summary>Released types keep the root namespace, and all of them but the planner itself count as Core.</summary>
    private static string LayerOf(IType type)
    {
        if (type.Namespace.FullName != Planning)
            return type.Namespace.FullName[(Planning.Length + 1)..];

        var outermost = typeof(Planner).Assembly.GetType(type.FullName.Split('+')[0], throwOnError: true)!;
        return outermost.IsPublic && outermost != typeof(Planner) ? "Core" : Front;
    }
}
