namespace Simulator.Model;

/// <summary>An interval for which a booking held one circuit, by ids.</summary>
/// <param name="Backup">A protected booking has none while it is unprotected.</param>
internal sealed record Spell(Window Window, int Lightpaths, NamedWay Working, NamedWay? Backup)
{
    /// <summary>Stated only for a demand that was changed.</summary>
    public Protection Protection { get; init; }

    /// <inheritdoc cref="Protection"/>
    public DemandTerms Terms { get; init; }

    public bool Takes(NamedWay working, NamedWay? backup) =>
        Working.IsSameAs(working) && (Backup?.IsSameAs(backup) ?? backup is null);

    /// <summary>What a demand asks for in this spell.</summary>
    public Demand Of(Demand demand) => demand with
    {
        Window = Window,
        SetupTime = TimeSpan.Zero,
        Lightpaths = Lightpaths,
        Protection = Backup is null ? Protection.None : demand.Protection,
    };
}
