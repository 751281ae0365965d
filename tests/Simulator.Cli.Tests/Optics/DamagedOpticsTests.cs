using System.Text.Json.Nodes;
using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>
/// Each value of a file in turn is made into something odd. That gets a fault, or a GSNR that is a number.
/// </summary>
public sealed class DamagedOpticsTests : IDisposable
{
    private static readonly string[] Oddities = ["null", "0", "-1", "199", "1e300", "\"\"", "[]", "{}"];

    private readonly GnpyFiles files = new();

    private ReadOptions Equipped => new() { Equipment = files.Library, Transceiver = "probe" };

    public void Dispose() => files.Dispose();

    [Fact]
    public void In_a_library() =>
        DamageEachValue(files.Library, () => Check(NetworkFile.Read(files.Topology, Equipped)));

    [Fact]
    public void In_a_topology() =>
        DamageEachValue(files.Topology, () => Check(NetworkFile.Read(files.Topology, Equipped)));

    [Fact]
    public void In_our_own_file()
    {
        var path = files.Folder.Write("own.json", NetworkFile.Read(files.Topology, Equipped));

        DamageEachValue(path, () => Check(NetworkFile.Read(path)));
    }

    [Fact]
    public void In_path_requests()
    {
        var path = files.Folder.Write("services.json", PathRequestTests.Text);

        DamageEachValue(path, () => Assert.All(DemandFile.Read(path), row => Assert.NotEmpty(row.Demand.Id)));
    }

    /// <summary>What was read must be readable again once it is written, since that is how a store keeps it.</summary>
    private static void Check(Network network)
    {
        using var written = new MemoryStream();
        NetworkFile.Write(network, written);
        Assert.Null(Record.Exception(() => NetworkFile.Read(new MemoryStream(written.ToArray()), "again")));

        var gsnrs =
            from mode in network.Modes
            from link in network.Links
            select network.Reach.Gsnr(mode, [link], duplex: false);
        Assert.All(gsnrs, gsnr => Assert.True(double.IsFinite(gsnr!.Value)));
    }

    private static void DamageEachValue(string path, Action read)
    {
        var root = JsonNode.Parse(File.ReadAllText(path))!;
        var refused = 0;
        foreach (var value in Descendants(root).ToList())
        {
            var parent = value.Parent!;
            var place = parent is JsonObject fields ? fields.IndexOf(value.GetPropertyName()) : value.GetElementIndex();
            foreach (var oddity in Oddities)
            {
                parent[place] = JsonNode.Parse(oddity);
                File.WriteAllText(path, root.ToJsonString());
                var failure = Record.Exception(read);
                Assert.True(failure is null or InputException, $"{oddity} at {place} of {parent.GetPath()}: {failure}");
                refused += failure is null ? 0 : 1;
            }

            parent[place] = value;
        }

        Assert.NotEqual(0, refused);
    }

    private static IEnumerable<JsonNode> Descendants(JsonNode node)
    {
        var children = node switch
        {
            JsonObject fields => fields.Select(field => field.Value),
            JsonArray items => items,
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(child => Descendants(child).Prepend(child));
    }
}
