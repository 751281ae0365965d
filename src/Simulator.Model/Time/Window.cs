namespace Simulator.Model;

/// <summary>
/// A half-open interval of time: it holds its start and not its end, so two windows that meet do not overlap.
/// </summary>
public readonly record struct Window
{
    /// <exception cref="ArgumentException">The window would be empty.</exception>
    public Window(Instant start, Instant end)
    {
        if (end <= start)
        {
            var message = $"A window must end after it starts, and this one runs from {start} to {end}.";
            throw new ArgumentException(message, nameof(end));
        }
        Start = start;
        End = end;
    }

    /// <summary>All of time: the window of every demand in a static set.</summary>
    public static Window Always { get; } = new(Instant.MinValue, Instant.MaxValue);

    public Instant Start { get; }

    public Instant End { get; }

    public TimeSpan Duration => End - Start;

    public bool Contains(Instant instant) => Start <= instant && instant < End;

    public bool Covers(Window other) => Start <= other.Start && other.End <= End;

    public bool Overlaps(Window other) => Start < other.End && other.Start < End;

    /// <summary>What is left of the window at an instant before its end.</summary>
    public Window From(Instant instant) => new(Instant.Max(Start, instant), End);

    /// <summary>The part of it that lies in another window, if any does.</summary>
    internal Window? Within(Window other) =>
        Overlaps(other) ? new Window(Instant.Max(Start, other.Start), Instant.Min(End, other.End)) : null;

    /// <summary>The shortest window that covers both this one and another.</summary>
    internal Window Spanning(Window other) => new(Instant.Min(Start, other.Start), Instant.Max(End, other.End));

    /// <summary>The shortest window that holds an instant.</summary>
    internal static Window At(Instant instant) => new(instant, new Instant(instant.Milliseconds + 1));

    public override string ToString() => $"{Start} to {End}";
}
