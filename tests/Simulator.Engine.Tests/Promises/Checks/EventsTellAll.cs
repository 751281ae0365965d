using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulator.Engine.Tests;

/// <summary>Nothing changes silently: the events lead a subscriber to the state that the engine shows.</summary>
internal sealed class EventsTellAll : Promise
{
    public override void AtRest(CheckedRun run)
    {
        var stream = run.Stream;
        var shown = ShownState.Of(run.State);

        Assert.Equal(stream.Bookings.Keys.ToHashSet(), [.. Ids(shown["bookings"], "demand")]);
        foreach (var booking in shown["bookings"]!.AsArray())
            CheckBooking(stream.Bookings[(string)booking!["demand"]!], booking);

        var interrupted = stream.Bookings.Values.Count(booking => booking.Working is null);
        Assert.Equal(interrupted, Tally.Of(run.State).Interrupted);
        Assert.Equal(stream.Lit.Keys.ToHashSet(), [.. Ids(shown["circuits"], "demand")]);
        Assert.Equal(stream.GroupsUp.Keys.Order(StringComparer.Ordinal), Ids(shown["bandGroups"], "group"));

        var now = Window.At(stream.Now);
        var down = stream.Network.Spans.Keys.Where(span => run.Outages.IsDownIn(span, now)).ToHashSet();
        Assert.Equal(down, stream.Network.Down);
        Assert.Equal(down, [.. shown["down"]!.AsArray().GetValues<string>()]);
    }

    private static void CheckBooking(KnownBooking known, JsonNode shown)
    {
        Same(known.Demand.Lightpaths, "lightpaths");
        Same(known.Demand.Gbps, "gbps");
        Same(known.Demand.Mode, "mode");
        Same(known.Demand.Window.Start, "setUp");
        Same(known.Demand.Window.End, "tearDown");
        Same(known.Working?.Route, "route");
        Same(known.Working?.Wavelengths, "wavelengths");
        Same(known.Working?.BandGroups, "bandGroups");
        Same(known.Working?.Segments, "segments");
        Same(known.Backup, "backup");
        Same(known.Until, "until");
        if (known.Working is not null)
            Assert.Equal(known.IsUnprotected, (bool?)shown["unprotected"] ?? false);

        void Same<T>(T told, string field)
        {
            var expected = JsonSerializer.SerializeToNode(told, FactJson.Options);
            Assert.Equal(expected?.ToJsonString(), shown[field]?.ToJsonString());
        }
    }

    private static IEnumerable<string> Ids(JsonNode? list, string field) =>
        list?.AsArray().Select(item => (string)item![field]!) ?? [];
}
