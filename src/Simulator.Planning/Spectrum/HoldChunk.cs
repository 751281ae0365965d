using System.Runtime.CompilerServices;

namespace Simulator.Planning.Spectrum;

/// <summary>Some neighbours in a <see cref="HoldList"/>, in order of their start.</summary>
internal readonly struct HoldChunk
{
    private readonly StrongBox<ChunkTotals?> totals = new();

    public HoldChunk(Hold[] holds)
    {
        Holds = holds;
        Start = holds[0].Window.Start;
        End = holds[0].Window.End;
        foreach (ref readonly var hold in holds.AsSpan())
            End = Instant.Max(End, hold.Window.End);
    }

    public Hold[] Holds { get; }

    /// <summary>The earliest.</summary>
    public Instant Start { get; }

    /// <summary>The latest.</summary>
    public Instant End { get; }

    /// <summary>Worked out when first asked for. Racing threads make equal ones.</summary>
    public ChunkTotals Totals => totals.Value ??= new ChunkTotals(Holds);

    /// <summary>False if none of its holds overlaps a window.</summary>
    public bool MayOverlap(Window window) => Start < window.End && End > window.Start;
}
