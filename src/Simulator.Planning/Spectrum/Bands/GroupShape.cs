namespace Simulator.Planning.Spectrum;

/// <summary>Some bands for an interval of time, which unlike a window may be empty.</summary>
internal readonly record struct GroupShape(Instant Start, Instant End, int Bands)
{
    public bool IsEmpty => End <= Start;

    public bool HoldsAnything => !IsEmpty && Bands > 0;

    public Window Window => new(Start, End);

    public bool Overlaps(Window window) => Start < window.End && window.Start < End;

    public GroupShape From(Instant instant) => this with { Start = Instant.Max(Start, instant) };

    /// <summary>What a larger shape adds to this one: before it, during it and after it.</summary>
    public GroupShape[] GrowthTo(GroupShape larger)
    {
        if (IsEmpty)
            return [larger];
        return [larger with { End = Start }, this with { Bands = larger.Bands - Bands }, larger with { Start = End }];
    }
}
