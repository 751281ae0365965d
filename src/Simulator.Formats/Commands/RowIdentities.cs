using System.Text;
using Simulator.Contracts;

namespace Simulator.Formats;

/// <summary>What a row with no id of its own is known by.</summary>
/// <param name="Content">
/// The same wherever the row stands, and in whichever table. Equal rows of one table are counted.
/// </param>
/// <param name="Id">One that nothing else in the feed has.</param>
internal sealed record RowIdentity(string Content, string Id)
{
    /// <summary>Another prefix or time makes it another row.</summary>
    public string KeyAt(string prefix, TimeSpan shift) =>
        FedCommand.Hash(Encoding.UTF8.GetBytes($"{Content} {shift.Ticks} {prefix}"));
}

/// <summary>Gives the rows that have no id their identities, table by table.</summary>
/// <param name="named">The ids that the feed's other rows and its commands have.</param>
internal sealed class RowIdentities(IEnumerable<string> named)
{
    private readonly HashSet<string> taken = [.. named];
    private readonly Dictionary<string, RowIdentity> byContent = [];

    /// <summary>Rows that name each other by their places have made ids of those.</summary>
    public static bool LacksIds(DemandRow[] table)
    {
        if (table is not [{ IsNamedByPlace: true }, ..])
            return false;
        var partners = table.SelectMany(row => row.Demand.DiverseFrom).ToHashSet();
        return !table.Any(row => partners.Contains(row.Demand.Id));
    }

    public void GiveTo(DemandRow[] table)
    {
        var copies = new Dictionary<string, int>();
        foreach (var (place, row) in table.Index())
        {
            var hash = FedCommand.Hash(CommandJson.Write(FedCommand.SubmissionOf(row, id: "", lead: null)));
            copies[hash] = copies.GetValueOrDefault(hash) + 1;
            table[place] = row with { Identity = IdentityOf($"{hash} {copies[hash]}", row.Demand.Id) };
        }
    }

    private RowIdentity IdentityOf(string content, string wantedId)
    {
        if (byContent.TryGetValue(content, out var known))
            return known;
        var identity = new RowIdentity(content, SubmitDemand.FreeId(wantedId, taken.Contains));
        taken.Add(identity.Id);
        byContent.Add(content, identity);
        return identity;
    }
}
