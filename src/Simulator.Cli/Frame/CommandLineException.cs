namespace Simulator.Cli;

/// <summary>The command line asks for something that cannot be done. The message is a sentence for the user.</summary>
internal sealed class CommandLineException(string message) : Exception(message);
