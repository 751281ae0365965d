namespace Simulator.Dashboard;

/// <summary>The fragment of a page's URL, such as <c>#span=A-B&amp;at=2030-01-07T08:00:00Z</c>.</summary>
/// <param name="Time">As it was typed.</param>
internal sealed record Address(Selection? Selection, string? Time)
{
    private const string TimeKey = "at=";

    public static Address Parse(string fragment)
    {
        var start = fragment.StartsWith($"#{TimeKey}", StringComparison.Ordinal)
            ? 0
            : fragment.LastIndexOf($"&{TimeKey}", StringComparison.Ordinal);
        if (start < 0)
            return new(Selection.Parse(fragment), Time: null);
        var time = fragment[(start + 1 + TimeKey.Length)..];
        return new(Selection.Parse(fragment[..start]), Uri.UnescapeDataString(time));
    }

    /// <summary>For a link that sets the time too. An empty one is now.</summary>
    public static string Of(Selection? selection, string time) =>
        selection is null ? $"#{TimeKey}{time}" : $"{selection.Address}&{TimeKey}{time}";
}
