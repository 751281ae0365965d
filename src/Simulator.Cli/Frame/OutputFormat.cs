namespace Simulator.Cli;

/// <summary>What a verb writes to a file, whatever the file is called.</summary>
/// <param name="Extensions">Those that suit it.</param>
internal sealed record OutputFormat(string Name, params string[] Extensions)
{
    /// <summary>Of formats that no verb writes, and that a user may still hope for.</summary>
    private static readonly string[] Foreign =
        [".tsv", ".xlsx", ".xls", ".xml", ".gml", ".n2p", ".yaml", ".pdf", ".png", ".svg", ".gz"];

    public static OutputFormat Csv { get; } = new("CSV", ".csv");

    public static OutputFormat Json { get; } = new("JSON", ".json");

    public static OutputFormat JsonLines { get; } = new("JSON Lines", ".jsonl", ".ndjson");

    public static OutputFormat Html { get; } = new("HTML", ".html", ".htm");

    public static OutputFormat GraphMl { get; } = new("GraphML", ".graphml", ".xml");

    /// <summary>JSON, unless the name asks for GraphML.</summary>
    public static OutputFormat Network { get; } = new("JSON", ".json", ".graphml");

    /// <summary>A table, unless the name asks for commands.</summary>
    public static OutputFormat Traffic { get; } = new("CSV", ".csv", ".jsonl");

    /// <summary>Warns if an option names a file that its extension takes for another format.</summary>
    public void Check(Call call, Option<string?> option)
    {
        var path = call.Get(option);
        var extension = Path.GetExtension(path ?? "").ToLowerInvariant();
        OutputFormat[] ours = [Csv, Json, JsonLines, Html, GraphMl];
        var known = ours.SelectMany(format => format.Extensions).Concat(Foreign);
        if (known.Contains(extension) && !Extensions.Contains(extension))
            call.Note($"{option.Name} writes {Name} here, though {Path.GetFileName(path)} ends in {extension}.");
    }
}
