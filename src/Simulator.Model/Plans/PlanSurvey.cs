using System.Security.Cryptography;
using System.Text;

namespace Simulator.Model;

/// <summary>
/// What a plan file says of its network and its demands, so that two plans can be compared without either.
/// </summary>
/// <param name="DemandsHash">See <see cref="HashOf"/>.</param>
internal sealed record PlanSurvey(string DemandsHash, IReadOnlyList<SpanPeaks> Spans)
{
    private const int HashBytes = 8;

    /// <summary>That of a replay, which measured each route in the network of its own time.</summary>
    public StatedStretch? Stretch { get; init; }

    public static PlanSurvey Of(Network network, Solution solution)
    {
        var loads = LinkLoad.OfAll(network, solution);
        var spans =
            from link in network.Links
            where link.IsForward
            select new SpanPeaks(network.SpanOf(link), loads[link.Index].Busiest, loads[link.Reverse.Index].Busiest);
        return new PlanSurvey(HashOf(solution.Circuits.Select(circuit => circuit.Demand)), [.. spans]);
    }

    /// <summary>Equal where the same ids have the same ends and times, in whatever order.</summary>
    public static string HashOf(IEnumerable<Demand> carried)
    {
        var lines = carried.Select(demand =>
            $"{demand.Id}\t{demand.Source}\t{demand.Destination}\t{demand.Service.Start}\t{demand.Service.End}");
        var text = string.Join('\n', lines.Distinct().Order(StringComparer.Ordinal));
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, HashBytes);
    }
}

/// <summary>How long a run's routes were, each over the shortest route between its ends.</summary>
internal sealed record StatedStretch(long Routes, double Mean, double Worst);

/// <summary>A span, with the highest load of each of its fibres, backups included.</summary>
internal sealed record SpanPeaks(Span Span, int FromA, int FromB);
