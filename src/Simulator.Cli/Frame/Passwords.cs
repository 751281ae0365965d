using System.Text.RegularExpressions;

namespace Simulator.Cli;

internal static partial class Passwords
{
    /// <summary>
    /// A message may quote a word of the command line that was out of place.
    /// That word may be a broker's or a store's URL.
    /// </summary>
    public static string Hide(string message) => InUrl().Replace(message, "$1***@");

    // The form user:password@host is how messages show what a URL should look like.
    [GeneratedRegex(@"(://[^:/@\s]*:)(?!password@host)\S*@")]
    private static partial Regex InUrl();
}
