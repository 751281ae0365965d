namespace Simulator.Model;

/// <summary>What a fibre or waveband switch can do with a unit in which a lightpath ends at its node.</summary>
public enum DropRule
{
    /// <summary>It drops that lightpath, and may pass the rest of the unit, as in Chang's thesis.</summary>
    Part,

    /// <summary>It drops the whole unit, and passes none of it, as in the paper by Yen and others.</summary>
    Whole,
}
