namespace Simulator.Cli.Tests;

/// <summary>The equipment's band holds 12 slots, and the demand needs 16.</summary>
public sealed class EquipmentBandTests : IDisposable
{
    private const string Warning = "The equipment's band holds 12 slots, and a fibre has 16 slots";

    private readonly ScratchFolder folder = new();

    public EquipmentBandTests()
    {
        folder.Write("network.json", """
            {"slots": 8, "modes": [{"id": "100G", "gbps": 100, "slots": 4}], "equipment": {"bandGhz": 150},
             "nodes": [{"id": "A"}, {"id": "B"}], "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 80}]}
            """);
        folder.Write(
            "demands.csv",
            "id,source,destination,gbps,setUp,tearDown\nx,A,B,400,2030-01-07T08:00Z,2030-01-07T10:00Z\n");
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("plan")]
    [InlineData("replay")]
    public async Task Slots_beyond_it_get_a_note(string verb)
    {
        var within = await Run(verb, "--slots", "12");
        var beyond = await Run(verb, "--slots", "16");

        Assert.DoesNotContain("band", within.Error);
        Assert.Contains(Warning, beyond.Error);
    }

    [Fact]
    public async Task Expand_keeps_within_it_unless_it_is_told_otherwise()
    {
        var within = await Run("expand", "--json");
        var beyond = await Run("expand", "--json", "--max-wavelengths", "16");

        Assert.Equal((false, true), ((bool)within.Json["fits"]!, (bool)beyond.Json["fits"]!));
        Assert.Contains("No fibre is widened beyond the equipment's band of 12 slots.", within.Error);
        Assert.Contains(Warning, beyond.Error);
    }

    private Task<Sldsim> Run(string verb, params string[] more) =>
        Sldsim.Run([verb, folder["network.json"], folder["demands.csv"], "--algorithm", "first-fit", .. more]);
}
