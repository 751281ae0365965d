namespace Simulator.Reports;

/// <summary>Estimates the room that text takes, with no font at hand. It errs on the wide side.</summary>
internal static class TextWidth
{
    /// <summary>Chinese, Japanese and Korean letters start here, and are square.</summary>
    private const char FirstSquareLetter = '\u2E80';

    public static float Of(string text, float fontSize) => fontSize * text.Sum(Ems);

    /// <summary>For the widest of the usual system fonts.</summary>
    private static float Ems(char letter) => letter switch
    {
        >= FirstSquareLetter => 1,
        _ when "mwMW".Contains(letter) => 1,
        _ when "fijlrtI .,-".Contains(letter) => 0.38f,
        _ when char.IsUpper(letter) => 0.72f,
        _ => 0.64f,
    };
}
