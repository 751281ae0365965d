namespace Simulator.Testing;

/// <summary>
/// A ring on a flexible grid, in which A to C must be regenerated at B or at D. Only A-B is short enough for 400G, so
/// 400 Gbit/s take 6 slots there, and 12 on every other span.
/// </summary>
public static class FlexRing
{
    public const string Json = """
        {"name": "ring", "wavelengths": 24, "grid": {"startThz": 191.3, "slotGhz": 12.5},
         "modes": [{"id": "400G", "gbps": 400, "slots": 6, "maxKm": 500}, {"id": "100G", "gbps": 100, "slots": 3, "maxKm": 1000}],
         "nodes": [{"id": "A"}, {"id": "B", "regenerates": true}, {"id": "C"}, {"id": "D", "regenerates": true}],
         "spans": [{"id": "A-B", "a": "A", "b": "B", "km": 400}, {"id": "B-C", "a": "B", "b": "C", "km": 800},
                   {"id": "C-D", "a": "C", "b": "D", "km": 900}, {"id": "D-A", "a": "D", "b": "A", "km": 900}]}
        """;
}
