namespace Simulator.Model;

/// <summary>What a demand holds in reserve against a failure.</summary>
public enum Protection
{
    None,

    /// <summary>A backup route whose channels are the demand's own.</summary>
    Dedicated,

    /// <summary>
    /// A backup route whose channels it shares with demands that no single failure hits together with it.
    /// </summary>
    Shared,
}
