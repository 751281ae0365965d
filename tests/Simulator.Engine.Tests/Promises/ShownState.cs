using System.Text.Json;
using System.Text.Json.Nodes;

namespace Simulator.Engine.Tests;

/// <summary>The engine's state as a client reads it from <c>GET /state</c>.</summary>
internal static class ShownState
{
    public static JsonObject Of(EngineState state) =>
        JsonSerializer.SerializeToNode(StateView.Of(state), FactJson.Options)!.AsObject();
}
