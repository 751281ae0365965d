using Simulator.Reports;

namespace Simulator.Studies;

/// <summary>What an axis calls a measure or a parameter, with its unit.</summary>
internal static class AxisTitles
{
    /// <summary>A factor that names no parameter known here keeps its own name.</summary>
    public static string OfRows(string rows) => rows switch
    {
        "count" => "Demands",
        "lightpaths" => "Lightpaths per demand",
        "gbps" => "Rate of a demand (Gbit/s)",
        "erlangs" => "Offered load (erlangs)",
        "lead" => "Lead time",
        "paths" => "Candidate routes K",
        "correlation" => "Time correlation τ",
        "overlap" => "Overlap (share of pairs)",
        "wavelengths" => "Wavelengths per fibre",
        "slots" => "Slots per fibre",
        "band-size" => "Wavelengths per band",
        "reach" => "Reach (km)",
        "time-limit" => "Time limit (s)",
        _ => Display.Capitalised(rows),
    };

    /// <summary>For some measures that share an axis, each perhaps set against a reference.</summary>
    public static string OfMeasures(IReadOnlyList<string> measures, Relation? relation, bool hasModes)
    {
        var quantities = measures.Select(measure => QuantityOf(measure, hasModes)).Distinct().ToList();
        var name = string.Join(", ", quantities.Select(quantity => quantity.Name).Distinct());
        var units = quantities.Select(quantity => quantity.Unit).OfType<string>().Distinct().ToList();
        return Display.Capitalised(relation switch
        {
            Relation.Gain => $"saving in {name} (%)",
            Relation.Loss => $"excess in {name} (%)",
            Relation.Ratio => $"ratio of {name}",
            _ => units.Count == 0 ? name : $"{name} ({string.Join(", ", units)})",
        });
    }

    /// <summary>A count needs no unit beside its name.</summary>
    private static (string Name, string? Unit) QuantityOf(string measure, bool hasModes)
    {
        var channels = hasModes ? "slots" : "channels";
        return measure switch
        {
            "channels" or Measures.ColouredChannels => (channels, null),
            "working" => ($"working {channels}", null),
            "spare" or Measures.ColouredSpare => ($"spare {channels}", null),
            "congestion" => ("congestion", channels),
            "wavelengths" => (hasModes ? "slots per fibre" : "wavelengths", null),
            "blocked" => ("blocked", hasModes ? "Gbit/s" : "lightpaths"),
            "ports" or "switches" => ("cost of switches", null),
            Measures.SparePerWorking or Measures.ColouredSparePerWorking => ("spare per working channel", null),
            Measures.WavelengthAddDrop or Measures.WavelengthInOut or Measures.BandAddDrop or Measures.BandInOut =>
                ("ports", null),
            Measures.Best or Measures.Bound or Measures.Baseline or Measures.Counted => ("cost", null),
            Measures.Blocking or Measures.Gap => (measure, "%"),
            Measures.Seconds => ("processor time", "s"),
            Measures.HoursLost => ("light lost", "lightpath-hours"),
            Measures.Rerouted => ("bookings moved", null),
            Measures.Iterations or Measures.BestIteration => ("iterations", null),
            Measures.Correlation => ("time correlation τ", null),
            _ => (measure.Replace('-', ' '), null),
        };
    }
}
