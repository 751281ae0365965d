using System.Text;
using Simulator.Formats;
using static Simulator.Daemon.Tests.Served;

namespace Simulator.Daemon.Tests;

public sealed class OpticalStoreTests : IDisposable
{
    private const string Text = """
        {"name": "pair", "slots": 64, "grid": {"startThz": 191.3, "slotGhz": 12.5}, "lightpathGbps": 200,
         "modes": [{"id": "100G", "gbps": 100, "slots": 4, "osnr": 12, "gbaud": 32}],
         "equipment": {"bandGhz": 3800, "amplifiers": [
           {"id": "flat", "model": "fixed-gain", "minGain": 0, "maxGain": 40, "nf": 5},
           {"id": "noisy", "model": "fixed-gain", "minGain": 0, "maxGain": 40, "nf": 15}]},
         "nodes": [{"id": "A"}, {"id": "B", "regenerates": true}],
         "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 100,
                    "lineFromA": [{"kind": "fibre", "km": 100}, {"kind": "amplifier", "type": "noisy"}]}]}
        """;

    private readonly ScratchFolder folder = new();

    private string Store => folder["store.db"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(1000)]
    public async Task A_store_keeps_its_modes_equipment_and_lines(int factsPerSnapshot)
    {
        var network = Read(Text);
        await using (var first = await Start(Store, factsPerSnapshot: factsPerSnapshot, network: network))
            await first.Send(Book("before"), Advance("09:00"));

        await using var second = await Start(Store, network: network);
        var accepted = JsonNode.Parse((await second.Send(Book("after", "09:30 11:00")))[0])!;
        var shown = (await second.Json("/state"))["network"]!;

        // The line's noisy amplifier gives 22.02 dB, where its length alone would give 27.75.
        var segment = accepted["segments"]![0]!;
        Assert.Equal((22.02, 2), ((double)segment["gsnr"]!, segment["carriers"]!.AsArray().Count));
        Assert.Equal(Written(network), Written(Read(shown.ToJsonString())));
    }

    [Theory]
    [InlineData("\"osnr\": 12", "\"osnr\": 13")]
    [InlineData("\"nf\": 15", "\"nf\": 14")]
    [InlineData("\"type\": \"noisy\"", "\"type\": \"flat\"")]
    public async Task A_start_with_another_optical_layer_is_refused(string old, string replacement)
    {
        await (await Start(Store, network: Read(Text))).DisposeAsync();

        var other = Read(Text.Replace(old, replacement));
        var refusal = await Assert.ThrowsAsync<StoreRefusedException>(() => Start(Store, network: other));

        Assert.Contains("other modes or other equipment (it has the modes '100G')", refusal.Message);
    }

    [Fact]
    public async Task A_later_start_may_leave_out_what_a_lightpath_asks_for_and_may_not_change_it()
    {
        var silent = Read(Text.Replace("\"lightpathGbps\": 200,", ""));
        await (await Start(Store, network: Read(Text))).DisposeAsync();

        var refusal = await Assert.ThrowsAsync<StoreRefusedException>(
            () => Start(Store, network: silent, lightpathGbps: 100));
        await using var later = await Start(Store, network: silent);

        Assert.EndsWith("is fixed to --lightpath-gbps 200, and cannot run with --lightpath-gbps 100.", refusal.Message);
        Assert.Equal(200, (int)(await later.Json("/state"))["network"]!["lightpathGbps"]!);
    }

    [Fact]
    public async Task A_start_warns_of_slots_beyond_the_band()
    {
        await using var served = await Start(network: Read(Text), options: new() { Wavelengths = 305 });

        Assert.Contains("The equipment's band holds 304 slots, and a fibre has 305 slots", served.Log);
    }

    private static Network Read(string text) =>
        NetworkFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "pair.json");

    private static byte[] Written(Network network)
    {
        using var stream = new MemoryStream();
        NetworkFile.Write(network, stream);
        return stream.ToArray();
    }
}
