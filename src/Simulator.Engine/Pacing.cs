namespace Simulator.Engine;

/// <summary>
/// How a host has a decision made that may take long. It may first let time pass, with
/// <see cref="BookingEngine.KeepTime"/>, and may have the decision made more than once. The engine goes on from the one
/// that it returns.
/// </summary>
/// <param name="state">The state after the last decision.</param>
/// <param name="decide">Makes the decision in that state, or in a later one.</param>
internal delegate Decision Pacing(EngineState state, Func<EngineState, Decision> decide);
