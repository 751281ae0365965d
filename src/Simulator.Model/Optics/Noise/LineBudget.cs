using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>Follows a carrier's power along one link, and adds up the noise that it gets.</summary>
internal sealed class LineBudget
{
    /// <summary>A section that loses this many dB gets the equipment's own power.</summary>
    private const double ReferenceLoss = 20;

    /// <summary>The dB of power that a section gets for each dB that it loses beyond that.</summary>
    private const double PowerSlope = 0.3;

    private readonly Equipment equipment;
    private readonly FullLoad load;
    private readonly List<LineSection> sections;

    /// <summary>Of one carrier, as far as it has come.</summary>
    private double dbm;

    private LineBudget(Equipment equipment, FullLoad load, IReadOnlyList<LineElement> line)
    {
        this.equipment = equipment;
        this.load = load;
        sections = LineLayout.Of(line, equipment);
        dbm = line is [RoadmElement roadm, ..] ? roadm.Dbm : equipment.RoadmDbm;
    }

    /// <summary>As a share of the signal, in the carrier's own bandwidth.</summary>
    public double Noise { get; private set; }

    /// <summary>
    /// Whether all the carriers together are more than some amplifier can send. The noise does not show that.
    /// </summary>
    public bool Saturates { get; private set; }

    public static LineBudget Of(Network network, Link link, FullLoad load)
    {
        var line = network.LineOf(link) ?? [new FibreElement(network.SpanOf(link).Km)];
        var budget = new LineBudget(network.Optics.EquipmentInUse, load, line);
        foreach (var (place, section) in budget.sections.Index())
        {
            foreach (var part in section.Parts)
                budget.Pass(part);
            if (section.Amplifier is { } amplifier)
                budget.Amplify(amplifier, place);
        }

        return budget;
    }

    private void Pass(PassivePart part)
    {
        if (part.Type is { } fibre)
        {
            var watts = Decibels.ToWatts(dbm - part.LossBefore);
            Noise += load.Efficiency(fibre, part.Km, part.LossPerKm) * watts * watts;
        }

        dbm -= part.Loss;
    }

    private void Amplify(AmplifierElement amplifier, int place)
    {
        var attenuator = amplifier.Attenuator ?? 0;
        var offset = amplifier.DeltaP ?? (OffsetAfter(place) + attenuator);
        var gain = amplifier.Gain ?? (equipment.PowerDbm + offset - dbm);
        var duty = new AmplifierDuty(gain, dbm, load.SpacingGhz);
        var type = amplifier.Type is { } named ? equipment.AmplifierNamed(named)! : Choose(duty, place);

        Noise += load.Emission(type.NoiseFigure(duty, equipment), dbm);
        Saturates |= dbm + gain + Decibels.Of(load.Carriers) > type.MaxDbm;
        dbm += gain - attenuator;
    }

    private double OffsetAfter(int place)
    {
        if (IsPreamp(place))
            return 0;

        var ideal = PowerSlope * (sections[place + 1].Loss - ReferenceLoss);
        var step = equipment.DeltaPStep;
        var rounded = step > 0 ? Math.Round(ideal / step) * step : ideal;
        return Math.Clamp(rounded, equipment.MinDeltaP, equipment.MaxDeltaP);
    }

    private AmplifierType Choose(AmplifierDuty duty, int place)
    {
        var mayPump = sections[place].Parts is [.., { Type: not null } fibre]
            && fibre.LossPerKm < equipment.RamanLossPerKm;
        return AmplifierChoice.For(duty, equipment, ListedFor(place), mayPump);
    }

    /// <summary>The only types that may stand at the end of a section. None if any may.</summary>
    private ImmutableArray<string> ListedFor(int place)
    {
        var isBooster = place == 0 && sections[place].Parts.IsEmpty;
        if (isBooster)
            return equipment.Boosters;
        return IsPreamp(place) ? equipment.Preamps : [];
    }

    private bool IsPreamp(int place) => sections[place + 1] is { Parts.IsEmpty: true, Amplifier: null };
}
