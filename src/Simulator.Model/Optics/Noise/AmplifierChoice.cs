using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>Chooses an amplifier where a line names none.</summary>
internal static class AmplifierChoice
{
    /// <summary>How many dB under its least gain an amplifier may work, behind an attenuator.</summary>
    private const double MostShortfall = 3;

    /// <summary>
    /// Noise figures that agree this far are a tie, which the first in the library wins on every machine.
    /// </summary>
    private const int Decimals = 6;

    /// <summary>The quietest that has the gain in its range. If none has, the one whose range comes nearest.</summary>
    /// <param name="listed">If there are any, the only ones that may stand here.</param>
    /// <param name="mayPump">Whether a fibre ends here that a Raman hybrid can use.</param>
    public static AmplifierType For(
        AmplifierDuty duty,
        Equipment equipment,
        ImmutableArray<string> listed,
        bool mayPump)
    {
        var allowed = equipment.Amplifiers.Where(type => listed.IsEmpty ? type.ForDesign : listed.Contains(type.Id));
        return allowed.MinBy(type => (IsUnusable(type), Misfit(type), NoiseFigure(type)))!;

        double NoiseFigure(AmplifierType type) => Math.Round(type.NoiseFigure(duty, equipment), Decimals);

        bool IsUnusable(AmplifierType type) => type.Raman && !(mayPump && duty.Gain > type.MinGain);

        // Null, which comes first, is no misfit. The ends of the range do not belong to it.
        double? Misfit(AmplifierType type)
        {
            var under = type.MinGain - MostShortfall - duty.Gain;
            var over = duty.Gain - type.MaxGain - equipment.ExtendedGain;
            return under < 0 && over < 0 ? null : Math.Max(under, over);
        }
    }
}
