namespace Simulator.EndToEnd.Tests;

/// <summary>The files in this folder, which were made with the released program.</summary>
internal static class ReleasedFiles
{
    public static string PathOf(string name) =>
        Path.Combine(Folders.Repository, "tests", "Simulator.EndToEnd.Tests", "Released", name);

    public static string Text(string name) => File.ReadAllText(PathOf(name));

    /// <summary>The lines of a list, without its comments and blank lines.</summary>
    public static string[] List(string name) =>
        [.. File.ReadLines(PathOf(name)).Where(line => line != "" && !line.StartsWith('#'))];

    /// <summary>The names, without their extension, of some files in a folder.</summary>
    public static TheoryData<string> Names(string folder, string pattern) =>
        [.. Directory.GetFiles(PathOf(folder), pattern).Select(file => Path.GetFileNameWithoutExtension(file))];
}
