namespace Simulator.Model;

/// <summary>
/// The unit that a node passes through whole. Any node can add single wavelengths, and drops by
/// the <see cref="DropRule"/>.
/// </summary>
public enum SwitchKind
{
    Wavelength,
    Waveband,
    Fiber,
}
