namespace Simulator.Dashboard;

/// <summary>What a demand's status is shown as.</summary>
internal static class StatusSigns
{
    /// <summary>The status, and then whatever it leaves unsaid. Each has a class in the style sheet.</summary>
    public static IEnumerable<(string Style, string Text)> Of(DemandLine line)
    {
        yield return (line.Status.Name(), Display.InWords(line.Status));
        if (line.Status == DemandStatus.NeverLit)
            yield break;
        if (line.IsBorrowed)
            yield return ("warn", "borrowed route");
        if (line.IsUnprotected)
            yield return ("unprotected", line.IsUnfinished ? "unprotected" : "backup lost");
        if (line.TimeDark > TimeSpan.Zero)
            yield return ("warn", $"dark for {Display.Length(line.TimeDark)}");
    }
}
