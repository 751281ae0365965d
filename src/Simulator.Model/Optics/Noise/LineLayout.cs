using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>A fibre or a joint, with nothing left open. A joint has no type and no length.</summary>
/// <param name="LossBefore">Connector, attenuator and padding, in dB.</param>
internal sealed record PassivePart(FibreType? Type, double Km, double LossPerKm, double LossBefore, double LossAfter)
{
    public double Loss => LossBefore + Km * LossPerKm + LossAfter;
}

/// <summary>
/// What light passes up to an amplifier. A booster's section is empty, and a line's last has no amplifier.
/// </summary>
internal sealed record LineSection(ImmutableArray<PassivePart> Parts, AmplifierElement? Amplifier)
{
    public double Loss => Parts.Sum(part => part.Loss);
}

/// <summary>
/// Completes a line: cuts its long fibres, puts in the amplifiers that it leaves out, and pads short sections.
/// </summary>
internal sealed class LineLayout
{
    private const double AimedSectionKm = 90;

    private readonly Equipment equipment;
    private readonly List<LineSection> sections = [];
    private readonly List<PassivePart> parts = [];

    private LineLayout(Equipment equipment) => this.equipment = equipment;

    private bool EndsInFibre => parts is [.., { Type: not null }];

    public static List<LineSection> Of(IEnumerable<LineElement> line, Equipment equipment)
    {
        var layout = new LineLayout(equipment);
        foreach (var element in line)
            layout.Add(element);

        if (layout.EndsInFibre)
            layout.Close(new AmplifierElement());
        layout.Close(amplifier: null);
        return layout.sections;
    }

    /// <summary>Into how many equal sections a fibre is cut.</summary>
    public static int SectionsOf(double km, double mostKm)
    {
        if (km < mostKm)
            return 1;

        var aim = Math.Min(AimedSectionKm, mostKm);
        var fewer = (int)(km / aim);
        var longer = km / fewer;
        var shorter = km / (fewer + 1);
        return longer <= mostKm && longer - aim <= aim - shorter ? fewer : fewer + 1;
    }

    private void Add(LineElement element)
    {
        switch (element)
        {
            case FibreElement fibre:
                Add(fibre);
                break;
            case JointElement joint:
                parts.Add(new PassivePart(Type: null, Km: 0, LossPerKm: 0, joint.Loss, LossAfter: 0));
                break;
            case AmplifierElement amplifier:
                Close(amplifier);
                break;
        }
    }

    private void Add(FibreElement fibre)
    {
        var count = SectionsOf(fibre.Km, equipment.MaxSectionKm);
        var part = new PassivePart(
            equipment.FibreNamed(fibre.Type)!,
            fibre.Km / count,
            fibre.LossPerKm ?? equipment.LossPerKm,
            (fibre.ConnectorIn ?? equipment.ConnectorIn) + (fibre.Attenuator ?? 0),
            fibre.ConnectorOut ?? equipment.ConnectorOut);

        for (var added = 0; added < count; added++)
        {
            var followsRoadm = sections.Count == 0 && parts.Count == 0;
            if (followsRoadm || EndsInFibre)
                Close(new AmplifierElement());
            parts.Add(part);
        }
    }

    private void Close(AmplifierElement? amplifier)
    {
        if (EndsInFibre)
            parts[^1] = parts[^1] with { LossAfter = parts[^1].LossAfter + equipment.Ageing };

        // A joint at either end stands for an amplifier that was left out on purpose, and such
        // a section gets no padding.
        var shortfall = equipment.Padding - parts.Sum(part => part.Loss);
        if (shortfall > 0 && EndsInFibre && parts[0].Type is not null)
            parts[0] = parts[0] with { LossBefore = parts[0].LossBefore + shortfall };

        sections.Add(new LineSection([.. parts], amplifier));
        parts.Clear();
    }
}
