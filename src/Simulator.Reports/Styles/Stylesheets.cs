namespace Simulator.Reports;

/// <summary>The style sheets, which are compiled into this assembly.</summary>
internal static class Stylesheets
{
    /// <summary>For the dashboard and every report.</summary>
    public static string Page { get; } = Read("page.css");

    /// <summary>For a chart that is an SVG file of its own.</summary>
    public static string Figure { get; } = Read("figure.css");

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Stylesheets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
