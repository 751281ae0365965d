namespace Simulator.Formats;

/// <summary>A line of a file of commands, as it stands. Whether it is a command is for the engine to say.</summary>
/// <param name="Number">Counts from 1.</param>
public readonly record struct CommandLine(int Number, string Text);
