using System.Collections.Immutable;

namespace Simulator.Formats;

/// <summary>A ROADM's settings, which a type in GNPy's library and an element's <c>params</c> spell alike.</summary>
internal static class GnpyRoadm
{
    private static readonly string[] Densities =
    [
        "target_psd_out_mWperGHz", "target_out_mWperSlotWidth",
        "per_degree_psd_out_mWperGHz", "per_degree_psd_out_mWperSlotWidth",
    ];

    public static ImmutableArray<string> Boosters(Element? settings) =>
        settings?["restrictions"]?["booster_variety_list"]?.AsTexts() ?? [];

    public static ImmutableArray<string> Preamps(Element? settings) =>
        settings?["restrictions"]?["preamp_variety_list"]?.AsTexts() ?? [];

    /// <summary>
    /// What it sends into one element, where it says so. The YANG form has a list in place of an object.
    /// </summary>
    public static double? DbmTowards(string uid, Element? settings)
    {
        var plain = settings?["per_degree_pch_out_db"]?[uid];
        var targets = settings?["per_degree_power_targets"]?.Children;
        var listed = targets?.FirstOrDefault(target => target["degree_uid"]?.Value == uid);
        return (plain ?? listed?["per_degree_pch_out_db"] ?? settings?["target_pch_out_db"])?.AsDecibels();
    }

    /// <param name="name">What the notes call it.</param>
    public static void NoteLeftOut(Element settings, string name, Equipment equipment, Findings findings)
    {
        if (settings["roadm-path-impairments", "per_degree_impairments"] is { Children.Count: > 0 })
            findings.Tally("the impairments of paths through a ROADM are left out", name);
        if (settings[Densities] is not null)
            findings.Tally("power that is set by spectral density is left out, and each carrier gets the same", name);
        if (settings["design_bands", "per_degree_design_bands"] is { Children.Count: > 1 })
            findings.Tally("several bands are left out, and only the transceiver's is lit", name);
        if (settings["add_drop_osnr"]?.AsDecibels() is { } osnr && osnr != equipment.AddDropOsnr)
            findings.Tally("a ROADM's own 'add_drop_osnr' is left out, and the default one's holds", name);
        if (Differs(Boosters(settings), equipment.Boosters) || Differs(Preamps(settings), equipment.Preamps))
            findings.Tally("a ROADM's own 'restrictions' are left out, and the default one's hold", name);

        static bool Differs(ImmutableArray<string> own, ImmutableArray<string> usual) =>
            !own.IsEmpty && !own.SequenceEqual(usual);
    }
}
