namespace Simulator.Studies;

/// <summary>What additions cost, and how wavelengths come.</summary>
internal sealed record ExpansionTerms
{
    /// <summary>Of one more wavelength in both fibres of a span.</summary>
    public decimal WavelengthPrice { get; init; } = 10;

    /// <summary>Of each km of a candidate that states no cost of its own.</summary>
    public decimal KmPrice { get; init; } = 1;

    /// <summary>Wavelengths are added this many at a time.</summary>
    public int WavelengthStep { get; init; } = 8;

    /// <summary>No fibre is widened beyond this.</summary>
    public int MaxWavelengths { get; init; } = Limits.Wavelengths;
}
