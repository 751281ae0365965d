namespace Simulator.Formats;

/// <summary>Gives a network, of whatever format, the equipment and the modes of a library.</summary>
internal static class Equipping
{
    /// <param name="findings">Those of the network's file.</param>
    public static Network Apply(Network network, GnpyLibrary library, Findings findings)
    {
        var equipped = library.Transceiver is { } transceiver
            ? WithModes(network, transceiver, library.Equipment, findings)
            : WithOwnModes(network, library);

        CheckLines(equipped, findings);
        foreach (var mode in equipped.Modes)
        {
            if (OpticsJson.Misfit(mode, equipped.Optics, equipped) is { } misfit)
                findings.Fault(line: null, "mode", mode.Id, misfit);
        }

        findings.Conclude();
        library.NoteLeftOutOfAmplifiers(equipped.Optics.Lines);
        return equipped;
    }

    private static Network WithModes(
        Network network, GnpyTransceiver transceiver, Equipment equipment, Findings findings)
    {
        var slots = $"the {Words.Count(transceiver.Slots, "slot")} of {Words.Quote(transceiver.Name)}";
        if (network.HasModes)
            findings.Note($"the modes of {Words.Quote(transceiver.Name)} take the place of its own");
        if (network.Wavelengths is { } count && count != transceiver.Slots)
            findings.Note($"{slots} take the place of its {Words.Count(count, network.ChannelWord)}");
        if (!network.HasModes && network.Spans.Any(span => span.Wavelengths is not null || !span.Reserved.IsEmpty))
            findings.Note("the wavelengths that its spans count or reserve are now read as slots");
        if (network.BandSize is not null)
            findings.Note("its bandSize is dropped, since a band holds whole wavelengths");

        return network.WithWavelengths(transceiver.Slots).WithBandSize(null).With(network.Optics with
        {
            Modes = transceiver.Modes,
            Grid = transceiver.Grid,
            Equipment = equipment with { BandGhz = transceiver.Slots * transceiver.Grid.SlotGhz },
        });
    }

    private static Network WithOwnModes(Network network, GnpyLibrary library)
    {
        if (!network.HasModes)
            throw library.LacksTransceiver();

        var equipment = library.Equipment with { BandGhz = network.Optics.EquipmentInUse.BandGhz };
        return network.With(network.Optics with { Equipment = equipment });
    }

    /// <summary>The lines of our own file were written for the equipment that is now replaced.</summary>
    private static void CheckLines(Network network, Findings findings)
    {
        var faults =
            from line in network.Optics.Lines
            from element in line.Elements
            let fault = EquipmentRules.Fault(network.Optics.EquipmentInUse, element)
            where fault is not null
            select (line.Span, Cause: fault);
        foreach (var (span, cause) in faults.DistinctBy(fault => fault.Cause))
            findings.Fault(line: null, "span", span, cause);
    }
}
