using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

/// <summary>What one run of the program, within the test's process, gave.</summary>
internal sealed partial record Sldsim(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static Task<Sldsim> Run(params string[] arguments) => Run(arguments, onScreen: false, TestContext.Current.CancellationToken);

    public static async Task<Sldsim> Run(string[] arguments, bool onScreen, CancellationToken stop)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        var exit = await Application.Run(arguments, new Terminal(output, TextWriter.Synchronized(error)) { OutIsScreen = onScreen }, stop);
        return new Sldsim(exit, output.ToString(), Progress().Replace(error.ToString(), ""));
    }

    /// <summary>Whether there are any of these lines depends on the machine's speed.</summary>
    [GeneratedRegex(@"^\d+\.\d s  .*\n", RegexOptions.Multiline)]
    private static partial Regex Progress();
}
