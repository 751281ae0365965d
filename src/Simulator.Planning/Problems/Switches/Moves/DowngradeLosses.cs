namespace Simulator.Planning.Problems.Switches;

/// <summary>Finds the circuits that a node could no longer pass, if one of its sites were a kind coarser.</summary>
internal sealed class DowngradeLosses(TurnGraph graph)
{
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
        for (var hop = 1; hop < links.Length; hop++)
        {
            if (graph.Heads[links[hop - 1]] != node)
                continue;

            var pass = new NodePass(circuit, links[hop - 1], links[hop], switches.OfTurn(links[hop - 1], links[hop]));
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
