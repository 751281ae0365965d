using System.Text;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging.Abstractions;
using Simulator.Dashboard.Reports;
using Simulator.Planning;

namespace Simulator.Dashboard;

/// <summary>A plan and how it came about, to be written as one page that needs no other file and runs no script.</summary>
/// <param name="Baseline">The objective, had every demand taken its shortest route.</param>
public sealed record PlanReport(Network Network, Solution Solution, Plan Plan, double? Baseline)
{
    /// <summary>What the search reported, if the plan was made at once.</summary>
    internal IReadOnlyList<SearchProgress> Progress { get; init; } = [];

    /// <summary>
    /// For a replay, its last state and its events of cost and light. Loads come from these, since a plan has only each demand's last route.
    /// </summary>
    internal ReplayHistory? Replay { get; init; }

    internal SpanLoad[] Peaks()
    {
        var loads = Replay is null ? LinkLoad.OfAll(Network, Solution.Circuits) : [];
        return [.. SpanLoad.LinksOf(Network).Select(link => new SpanLoad(link, Peak(link), Peak(link.Reverse)))];

        int Peak(Link link) => Replay?.End.Plan.PeakOn(link) ?? loads[link.Index].Busiest;
    }

    /// <summary>Each circuit that has times: when it is lit, its lightpaths, and the fibres that each takes.</summary>
    internal IEnumerable<(Instant Start, Instant End, int Lightpaths, int Fibres)> Lit() => Replay is var (_, events)
        ? from up in events.OfType<CircuitUp>()
          join down in events.OfType<CircuitDown>() on up.Circuit equals down.Circuit
          select (up.Time, down.Time, up.Hops[0].Wavelengths.Length, up.Hops.Length * (up.Duplex ? 2 : 1))
        : from circuit in Solution.Circuits
          let demand = circuit.Demand
          where demand.Window != Window.Always
          select (demand.Window.Start, demand.Window.End, demand.Lightpaths, circuit.Working.Route.Fibres(demand.Duplex).Length);

    internal void Write(Stream stream) => Task.Run(async () =>
    {
        await using var services = new ServiceCollection().BuildServiceProvider();
        await using var renderer = new HtmlRenderer(services, NullLoggerFactory.Instance);
        await using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true);
        var parameters = ParameterView.FromDictionary(new Dictionary<string, object?> { [nameof(ReportPage.Report)] = this });
        await renderer.Dispatcher.InvokeAsync(async () => (await renderer.RenderComponentAsync<ReportPage>(parameters)).WriteHtmlTo(writer));
    }).GetAwaiter().GetResult();
}

internal sealed record ReplayHistory(EngineState End, IReadOnlyList<Event> Events);
