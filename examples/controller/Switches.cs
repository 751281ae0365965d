using System.Text.Json;

namespace Controller;

/// <summary>
/// Stands in for the nodes' switches. Like them, it keeps its cross-connects while the controller is down.
/// </summary>
/// <param name="broken">A node and a wavelength that it cannot send on, such as <c>Paris:0</c>.</param>
public sealed class Switches(string path, string? broken)
{
    private readonly HashSet<CrossConnect> made =
        File.Exists(path) ? JsonSerializer.Deserialize<HashSet<CrossConnect>>(File.ReadAllText(path))! : [];

    /// <summary>Makes all that are not there yet, or none.</summary>
    /// <returns>Why it made none, or null.</returns>
    public string? Connect(IReadOnlyList<CrossConnect> wanted)
    {
        foreach (var each in wanted.Where(each => !made.Contains(each)))
        {
            if (each.Out is { } output && $"{each.Node}:{output.Wavelength}" == broken)
                return $"{each.Node} cannot send on wavelength {output.Wavelength}";
            if (made.FirstOrDefault(each.SharesPortWith) is { } holder)
                return $"{holder.Circuit} holds a port at {each.Node}";
        }
        made.UnionWith(wanted);
        Save();
        return null;
    }

    public void Disconnect(Predicate<CrossConnect> isUnwanted)
    {
        made.RemoveWhere(isUnwanted);
        Save();
    }

    private void Save()
    {
        File.WriteAllText($"{path}.new", JsonSerializer.Serialize(made));
        File.Move($"{path}.new", path, overwrite: true);
    }
}
