using System.Globalization;

namespace Simulator.Reports;

/// <summary>Estimates the room that text takes, with no font at hand. It errs on the wide side.</summary>
internal static class TextWidth
{
    /// <summary>Chinese, Japanese and Korean letters start here, and are square.</summary>
    private const char FirstSquareLetter = '\u2E80';

    public static float Of(string text, float fontSize) => fontSize * text.Sum(Ems);

    /// <summary>Cuts text into lines of some width at most, at spaces where it can.</summary>
    public static IEnumerable<string> Wrap(string text, float fontSize, float width)
    {
        while (Of(text, fontSize) > width)
        {
            var fitting = StringInfo.ParseCombiningCharacters(text).Last(end => Of(text[..end], fontSize) <= width);
            if (fitting == 0)
                break;

            var space = text.LastIndexOf(' ', fitting);
            var cut = space > 0 ? space : fitting;
            yield return text[..cut];
            text = text[cut..].TrimStart();
        }

        yield return text;
    }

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
