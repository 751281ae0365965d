namespace Simulator.Formats;

/// <summary>Says where a full band would saturate an amplifier, since the GSNR there is not to be trusted.</summary>
internal static class Saturation
{
    public static void Note(Network network, Findings findings)
    {
        if (!network.HasModes || network.Optics.Equipment is null)
            return;

        var densest = network.Modes.MinBy(mode => mode.Slots)!;
        var load = FullLoad.Of(network.Optics, densest);
        var note = $"saturation is left out, and {load.Carriers} carriers of {Words.Quote(densest.Id)} "
            + "are more than an amplifier can send on these spans";
        var saturated = network.Links.Where(link => LineBudget.Of(network, link, load).Saturates);
        foreach (var span in saturated.Select(network.SpanOf).Distinct())
            findings.Tally(note, $"'{span.Id}'");
        findings.Conclude();
    }
}
