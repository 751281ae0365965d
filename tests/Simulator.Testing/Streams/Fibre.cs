namespace Simulator.Testing.Streams;

/// <summary>One direction of a span, by the ids that events use.</summary>
public readonly record struct Fibre(string Span, string From, string To)
{
    public Fibre Reverse() => new(Span, To, From);
}
