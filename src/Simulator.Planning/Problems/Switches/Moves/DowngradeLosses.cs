namespace Simulator.Planning.Problems.Switches;

/// <summary>Finds the circuits that a node could no longer pass, if one of its sites were a kind coarser.</summary>
internal sealed class DowngradeLosses(TurnGraph graph, bool dropsWhole)
{
    /// <summary>Where units are dropped whole, a route's end counts as a pass that leaves by this link.</summary>
    private const int Dropped = -1;

    /// <summary>The passes through the node that are kept so far, and still in force.</summary>
    private readonly List<NodePass> kept = [];

    /// <summary>The parts that must go. Of two that clash, the first to be set up stays.</summary>
    public List<int> Of(TrialDesign trial, int[] site)
    {
        var node = graph.Tail(site[0]);
        var switches = trial.Switches.Downgraded(site);
        var circuits = trial.Circuits;
        var lost = new List<int>();
        kept.Clear();
        for (var part = 0; part < circuits.Length; part++)
        {
            if (circuits[part] is { } circuit && !TryKeep(circuit, node, switches))
                lost.Add(part);
        }
        return lost;
    }

    /// <summary>A route with a loop may pass the node more than once. All its passes are kept, or none.</summary>
    private bool TryKeep(SwitchCircuit circuit, int node, SwitchChoice switches)
    {
        var links = circuit.Links;
        var arrivals = dropsWhole ? links.Length : links.Length - 1;
        for (var hop = 0; hop < arrivals; hop++)
        {
            if (graph.Heads[links[hop]] != node)
                continue;

            var pass = hop + 1 < links.Length
                ? new NodePass(circuit, links[hop], links[hop + 1], switches.OfTurn(links[hop], links[hop + 1]))
                : new NodePass(circuit, links[hop], Dropped, BandGrid.Finest);
            ForgetEndedBy(circuit.Demand.Window.Start);
            if (Clashes(pass))
            {
                Forget(circuit);
                return false;
            }
            kept.Add(pass);
        }
        return true;
    }

    private bool Clashes(NodePass pass)
    {
        foreach (var other in kept)
        {
            if (other.Leaving == Dropped && pass.Leaving == Dropped)
                continue;
            var sharesOneLink = (other.Arriving == pass.Arriving) != (other.Leaving == pass.Leaving);
            var granularity = Math.Max(pass.Granularity, other.Granularity);
            if (sharesOneLink && other.Circuit.SharesUnit(pass.Circuit.Wavelengths, granularity))
                return true;
        }
        return false;
    }

    private void ForgetEndedBy(Instant instant) => kept.RemoveAll(pass => pass.Circuit.Demand.Window.End <= instant);

    private void Forget(SwitchCircuit circuit) => kept.RemoveAll(pass => ReferenceEquals(pass.Circuit, circuit));

    private readonly record struct NodePass(SwitchCircuit Circuit, int Arriving, int Leaving, int Granularity);
}
