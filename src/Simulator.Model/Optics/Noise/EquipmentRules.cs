namespace Simulator.Model;

/// <summary>How the parts of some equipment must fit together. A reader checks each value by itself.</summary>
internal static class EquipmentRules
{
    public static string? Fault(Equipment equipment)
    {
        if (equipment.MinDeltaP > equipment.MaxDeltaP)
            return "the least power offset is above the greatest";
        if (equipment.Fibres.IsEmpty)
            return "there is no type of fibre";
        if (Repeated(equipment.Fibres.Select(type => type.Id)) is { } fibre)
            return $"the fibre {Words.Quote(fibre)} stands twice";
        if (Repeated(equipment.Amplifiers.Select(type => type.Id)) is { } amplifier)
            return $"the amplifier {Words.Quote(amplifier)} stands twice";
        if (!equipment.Amplifiers.Any(type => type.ForDesign))
            return "no amplifier may be chosen for a design";

        return equipment.Boosters.Concat(equipment.Preamps).Select(id => UnknownAmplifier(equipment, id))
            .Concat(equipment.Amplifiers.Select(type => Fault(equipment, type)))
            .FirstOrDefault(fault => fault is not null);
    }

    /// <summary>Why some equipment cannot build an element, or null.</summary>
    public static string? Fault(Equipment equipment, LineElement element) => element switch
    {
        AmplifierElement { Type: { } id } => UnknownAmplifier(equipment, id),
        FibreElement { Type: { } id } when equipment.FibreNamed(id) is null =>
            Unknown("fibre", id, equipment.Fibres.Select(type => type.Id)),
        _ => null,
    };

    private static string? Fault(Equipment equipment, AmplifierType type)
    {
        var fault = type.Stages is { } stages
            ? stages.Select(id => FaultOfStage(equipment, id)).FirstOrDefault(each => each is not null)
            : null;
        if (type.MinGain > type.MaxGain)
            fault ??= "its least gain is above its greatest";
        return fault is null ? null : $"the amplifier {Words.Quote(type.Id)}: {fault}";
    }

    private static string? FaultOfStage(Equipment equipment, string id) =>
        equipment.AmplifierNamed(id) is { Model: AmplifierModel.DualStage }
            ? $"its stage {Words.Quote(id)} has stages of its own"
            : UnknownAmplifier(equipment, id);

    private static string? UnknownAmplifier(Equipment equipment, string id) => equipment.AmplifierNamed(id) is null
        ? Unknown("amplifier", id, equipment.Amplifiers.Select(type => type.Id))
        : null;

    private static string Unknown(string kind, string id, IEnumerable<string> known) =>
        $"the equipment has no {kind} {Words.Quote(id)}.{DemandRules.Hint(id, known)}";

    private static string? Repeated(IEnumerable<string> ids) =>
        ids.CountBy(id => id).FirstOrDefault(each => each.Value > 1).Key;
}
