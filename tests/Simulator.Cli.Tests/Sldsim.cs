using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Simulator.Cli.Tests;

/// <summary>What one run of the program, within the test's process, gave.</summary>
internal sealed partial record Sldsim(int Exit, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out)!;

    public static Task<Sldsim> Run(params string[] arguments) =>
        Run(arguments, onScreen: false, TestContext.Current.CancellationToken);

    public static Task<Sldsim> Run(string[] arguments, bool onScreen, CancellationToken stop) =>
        Run(arguments, onScreen, variables: [], stop);

    public static Task<Sldsim> RunWith(Dictionary<string, string> variables, params string[] arguments) =>
        Run(arguments, onScreen: false, variables, TestContext.Current.CancellationToken);

    /// <param name="variables">Its whole environment. It gets nothing of this process's.</param>
    private static async Task<Sldsim> Run(
        string[] arguments,
        bool onScreen,
        Dictionary<string, string> variables,
        CancellationToken stop)
    {
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        var terminal = new Terminal(output, TextWriter.Synchronized(error))
        {
            OutIsScreen = onScreen,
            Variables = new Variables(variables.GetValueOrDefault),
        };
        var exit = await Application.Run(arguments, terminal, stop);
        return new Sldsim(exit, output.ToString(), Progress().Replace(error.ToString(), ""));
    }

    /// <summary>Whether there are any of these lines depends on the machine's speed.</summary>
    [GeneratedRegex(@"^\d+\.\d s  .*\n", RegexOptions.Multiline)]
    private static partial Regex Progress();
}
