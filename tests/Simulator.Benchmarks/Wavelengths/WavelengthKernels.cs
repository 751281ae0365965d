using Simulator.Planning;
using Simulator.Planning.Core;
using Simulator.Planning.Costs;
using Simulator.Planning.Paths;
using Simulator.Planning.Problems.Wavelengths;
using Simulator.Planning.Search;

namespace Simulator.Benchmarks;

/// <summary>
/// Shows that the tuned parts of the search on conflicts pay: each is timed beside the shared code for its job.
/// </summary>
internal sealed class WavelengthKernels : IBenchmark
{
    private const int Demands = 1_000;
    private const int Wavelengths = 32;
    private const int LinkPrice = 32;

    public string Name => "wavelength-kernels";

    public string Description => "The tuned parts of the wavelength search beside QuikGraph, Occupancy and Eviction.";

    public Task Run(string[] arguments)
    {
        var random = new Random(1);
        var network = Given.RandomNetwork(random, nodes: 50, chords: 38, Wavelengths);
        var scheduled = Given.RandomDemands(random, network, Demands, mostLightpaths: 2);
        var always = scheduled.Select(demand => demand with { Lightpaths = 1, Window = Window.Always });

        Console.WriteLine("| Kernel | Beside | Demands | Kernel, µs | Other, µs | Ratio |\n|---|---|---|---|---|---|");
        CompareAll("static", network, always);
        CompareAll("scheduled", network, scheduled);
        return Task.CompletedTask;
    }

    private static void CompareAll(string kind, Network network, IEnumerable<Demand> demands)
    {
        var table = new WavelengthTable(Problem.Offline(network, demands, new PlanningOptions()).Problem);
        table.AssignRestFirstFit(Deadline.Never);
        CompareMoves(kind, table);
        CompareVictims(kind, table);
        CompareRouteSearches(kind, table);
    }

    /// <summary>A demand leaves, finds the lowest free wavelengths on its route, and comes back.</summary>
    private static void CompareMoves(string kind, WavelengthTable table)
    {
        var circuits = table.Solution.Circuits.ToDictionary(circuit => circuit.Demand.Id);
        var occupancy = table.Problem.Fixed.Add(circuits.Values);
        var carried = table.Assignments.Where(assignment => assignment.IsComplete);
        Compare($"`WavelengthTable` | `Occupancy` | {kind}", [.. carried], InTable, InOccupancy);

        void InTable(Assignment assignment)
        {
            var circuit = circuits[assignment.Demand.Id];
            table.Unassign(assignment);
            table.Fit(assignment, RouteOption.Of(circuit));
            table.Assign(assignment, circuit);
        }

        void InOccupancy(Assignment assignment)
        {
            var circuit = circuits[assignment.Demand.Id];
            var vacated = occupancy.Remove(circuit);
            vacated.Fit(circuit.Demand, RouteOption.Of(circuit));
            occupancy = vacated.Add(circuit);
        }
    }

    /// <summary>
    /// A blocked demand finds the wavelengths of its shortest route whose holders are cheapest to displace.
    /// </summary>
    private static void CompareVictims(string kind, WavelengthTable table)
    {
        var shortest = table.Problem.ShortestOptions();
        var prices = new WavelengthPrices(table);
        var eviction = new Eviction(table.Problem.Fixed.Add(table.Solution.Circuits), _ => Assignment.FirstWeight);
        var dice = Dice.From(1);
        Compare($"`WavelengthPrices` | `Eviction` | {kind}", [.. table.Incomplete], ByPrices, ByEviction);

        void ByPrices(Assignment assignment)
        {
            var claim = shortest[assignment.Index].WorkingClaim(assignment.Demand);
            prices.Choose(assignment, claim, Wavelengths, rotation: 0, stackalloc int[claim.Width]);
        }

        void ByEviction(Assignment assignment) =>
            eviction.Cheapest(assignment.Demand, [shortest[assignment.Index]], noise: 0, ref dice);
    }

    /// <summary>
    /// A blocked demand finds the cost of its cheapest route on every wavelength, with none passed over.
    /// </summary>
    private static void CompareRouteSearches(string kind, WavelengthTable table)
    {
        var network = table.Network;
        var weights = new ChannelWeights(table, Wavelengths);
        var search = new LayeredSearch(table, weights, [.. network.Links.Select(_ => LinkPrice)]);
        var graph = new NetworkGraph(network);
        Compare($"`LayeredSearch` | QuikGraph | {kind}", [.. table.Incomplete], ByLayers, ByLibrary);

        void ByLayers(Assignment assignment)
        {
            weights.Prepare(assignment, Scenarios.All);
            search.Run(assignment.Demand, SpanSet.Empty, new IndexRange(0, Wavelengths), slack: ChannelWeights.Closed);
        }

        void ByLibrary(Assignment assignment)
        {
            weights.Prepare(assignment, Scenarios.All);
            var source = network.IndexOf(assignment.Demand.Source);
            foreach (var wavelength in Enumerable.Range(0, Wavelengths))
                graph.TreeFrom(source, link => LinkPrice + weights[link, wavelength]);
        }
    }

    private static void Compare(string row, Assignment[] cases, Action<Assignment> kernel, Action<Assignment> other)
    {
        var kernelTime = CaseTime.Microseconds(kernel, cases);
        var otherTime = CaseTime.Microseconds(other, cases);
        Console.WriteLine($"| {row} | {kernelTime:0.00} | {otherTime:0.00} | {otherTime / kernelTime:0.0} |");
    }
}
