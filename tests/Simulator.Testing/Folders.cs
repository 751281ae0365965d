using Xunit;

namespace Simulator.Testing;

/// <summary>Where tests find files.</summary>
public static class Folders
{
    /// <summary>The checkout that the running tests were built from.</summary>
    public static string Repository { get; } = FindRepository();

    /// <summary>
    /// A file in the folder of reference data and checkers beside the checkout. The test is skipped without that
    /// folder.
    /// </summary>
    public static string Shared(string path)
    {
        var folder = Path.GetFullPath(Path.Combine(Repository, "..", "shared"));
        const string Reason = "This test reads reference data from ../shared, which is not there.";
        Assert.SkipUnless(Directory.Exists(folder), Reason);
        return Path.Combine(folder, path);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Simulator.sln")))
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests run outside a checkout.");
        return folder.FullName;
    }
}
