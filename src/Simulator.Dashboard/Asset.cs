using System.Text;

namespace Simulator.Dashboard;

/// <summary>The scripts and styles that are compiled into this assembly.</summary>
internal static class Asset
{
    public static IEnumerable<string> Names => typeof(Asset).Assembly.GetManifestResourceNames();

    /// <summary>Differs between any two builds that differ.</summary>
    public static Guid Version => typeof(Asset).Module.ModuleVersionId;

    public static Stream Open(string name) => typeof(Asset).Assembly.GetManifestResourceStream(name)!;

    public static string Text(string name)
    {
        using var reader = new StreamReader(Open(name), Encoding.UTF8);
        return reader.ReadToEnd();
    }
}
