namespace Simulator.Studies;

/// <summary>The networks and the studies inside the program: ordinary files, read as a user's are.</summary>
internal sealed class BuiltIn(string folder)
{
    public static BuiltIn Networks { get; } = new("networks/");

    public static BuiltIn Studies { get; } = new("studies/");

    public IReadOnlyList<string> All { get; } =
    [
        .. typeof(BuiltIn).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Select(name => name[folder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>The network in a file or, where there is no such file, the built-in one of that name.</summary>
    /// <param name="within">The folder against which a relative path is resolved.</param>
    public static Network ReadNetwork(string name, ReadOptions? options = null, string within = "")
    {
        var path = Path.Combine(within, name);
        if (!File.Exists(path) && Networks.Open(name) is { } builtIn)
            return NetworkFile.Read(builtIn, name, options?.ForBuiltIn());

        var isABareName = name is not ("" or "-") && name == Path.GetFileNameWithoutExtension(name);
        if (isABareName && !Path.Exists(path))
        {
            throw new InputException(
                path, $"there is no such file, and the built-in networks are {Names.List(Networks.All)}");
        }

        return NetworkFile.Read(path, options);
    }

    /// <summary>Null if nothing has that name.</summary>
    public Stream? Open(string name) =>
        All.Contains(name) ? typeof(BuiltIn).Assembly.GetManifestResourceStream(folder + name) : null;
}
