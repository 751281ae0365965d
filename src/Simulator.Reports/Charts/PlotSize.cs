namespace Simulator.Reports;

/// <summary>Where a <see cref="CurveChart"/> is to stand.</summary>
internal enum PlotSize
{
    /// <summary>Across a page or a screen, with its title.</summary>
    Page,

    /// <summary>In one column of a paper, 3.5 inches wide. Its title is left to the caption.</summary>
    Column,
}
