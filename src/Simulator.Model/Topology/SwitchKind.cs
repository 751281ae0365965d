namespace Simulator.Model;

/// <summary>The unit that a node passes through whole. Any node can add and drop single wavelengths.</summary>
public enum SwitchKind
{
    Wavelength,
    Waveband,
    Fiber,
}
