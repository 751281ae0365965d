namespace Simulator.Model;

/// <summary>An interval for which a booking held one circuit, by ids.</summary>
/// <param name="Backup">A protected booking has none while it is unprotected.</param>
internal sealed record Spell(Window Window, int Lightpaths, NamedWay Working, NamedWay? Backup)
{
    /// <summary>What a demand asks for in this spell.</summary>
    public Demand Of(Demand demand) => demand with
    {
        Window = Window,
        SetupTime = TimeSpan.Zero,
        Lightpaths = Lightpaths,
        Protection = Backup is null ? Protection.None : demand.Protection,
    };
}
