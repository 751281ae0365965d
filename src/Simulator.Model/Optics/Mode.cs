namespace Simulator.Model;

/// <summary>What a transceiver can send: one carrier of some Gbit/s, on some neighbouring slots.</summary>
public sealed record Mode(string Id, double Gbps, int Slots)
{
    /// <summary>So that three carriers of 33.333… Gbit/s make 100.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>How far it reaches. Null is no limit.</summary>
    public double? MaxKm { get; init; }

    /// <summary>The GSNR that it needs, in dB over 0.1 nm, before the margin. Null is no limit.</summary>
    public double? Osnr { get; init; }

    /// <summary>Its baud rate, for its noise. Null is as much as its slots hold at a roll-off of 0.15.</summary>
    public double? Gbaud { get; init; }

    /// <summary>The OSNR that it leaves the transmitter with, in dB over 0.1 nm. Null is 40.</summary>
    public double? TxOsnr { get; init; }

    /// <summary>What is wrong with the mode, taken alone, or null.</summary>
    internal string? Fault => Limits.FaultOfId(Id) ?? this switch
    {
        { Gbps: not (> 0 and < double.PositiveInfinity) } => "gbps must be above 0",
        { Slots: < 1 or > Limits.Wavelengths } => $"slots must be between 1 and {Limits.Wavelengths}",
        { MaxKm: not (null or > 0) } => "maxKm must be above 0",
        { Gbaud: not (null or (> 0 and < double.PositiveInfinity)) } => "gbaud must be above 0",
        _ when !IsInRange(Osnr) || !IsInRange(TxOsnr) => $"osnr and txOsnr must be within {Limits.Decibels} dB of 0",
        _ => null,
    };

    /// <summary>How many units of some size a rate takes. It may be more than an int holds.</summary>
    internal static double UnitsFor(double gbps, double unit) => Math.Max(1, Math.Ceiling(gbps / unit - Tolerance));

    internal int CarriersFor(double gbps) => (int)UnitsFor(gbps, Gbps);

    private static bool IsInRange(double? decibels) => Math.Abs(decibels ?? 0) <= Limits.Decibels;
}
