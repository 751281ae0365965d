namespace Simulator.Model;

/// <summary>One wavelength on one link.</summary>
internal readonly record struct LinkChannel(Link Link, int Wavelength);
