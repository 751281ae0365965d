namespace Simulator.Client;

/// <summary>The settings of <see cref="SldsimExtensions.AddSldsim"/>.</summary>
public sealed class SldsimOptions
{
    /// <summary>The daemon's <c>--name</c>, which its exchanges and queues start with.</summary>
    public string Name { get; init; } = BusNames.Usual.Name;

    /// <summary>A caller's token, or the daemon's <c>SLDSIM_TOKEN</c>, if it asks for one.</summary>
    public string? Token { get; init; }

    /// <summary>
    /// Lets the consumers go on after a restart of the program. Without this or an <see cref="IPositionStore"/> among
    /// the services, they start with the daemon's next event.
    /// </summary>
    public IPositionStore? PositionStore { get; init; }
}
