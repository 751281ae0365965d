using System.Globalization;

namespace Simulator.Daemon;

/// <summary>The value of <c>--clock</c>.</summary>
/// <param name="Speed">Simulated seconds in a real one: 0 for the manual clock, and null for the wall clock.</param>
internal sealed record ClockSetting(double? Speed)
{
    private const double HighestSpeed = 1e9;

    public static ClockSetting Wall { get; } = new(Speed: null);

    public static ClockSetting Manual { get; } = new(0);

    public bool IsSimulated => Speed is not null;

    public static ClockSetting? Parse(string text) => text.ToLowerInvariant() switch
    {
        "wall" => Wall,
        "manual" => Manual,
        [.. var factor, 'x'] => OfFactor(factor),
        _ => null,
    };

    public override string ToString() => Speed switch
    {
        null => "wall",
        0 => "manual",
        _ => string.Create(CultureInfo.InvariantCulture, $"{Speed}x"),
    };

    private static ClockSetting? OfFactor(string text)
    {
        var isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed);
        return isNumber && speed is > 0 and <= HighestSpeed ? new(speed) : null;
    }
}
