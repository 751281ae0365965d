using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The options that shaped a plan. Threads are not among them: the same plan must have the same bytes on any machine.</summary>
internal static class OptionsJson
{
    private static readonly PlanningOptions Usual = new();

    /// <summary>Reads the plan's objective and conversion, and its <c>options</c>.</summary>
    public static PlanningOptions Read(Element plan)
    {
        var options = plan["options"];
        return new PlanningOptions
        {
            Objective = plan.Required("objective")?.As<Objective>() ?? default,
            Conversion = plan.Required("conversion")?.As<Conversion>() ?? default,
            Algorithm = options?["algorithm"]?.AsText() ?? Usual.Algorithm,
            Paths = options?["paths"] is { Value: "all" } ? PlanningOptions.AllPaths : options?["paths"]?.AsInteger(1),
            Protection = options?["protection"]?.As<Protection>() ?? Usual.Protection,
            Disjoint = options?["disjoint"]?.As<Disjointness>() ?? Usual.Disjoint,
            Wavelengths = options?["wavelengths"]?.AsInteger(1, Limits.Wavelengths),
            BandSize = (options?["bandSize"] ?? plan["bandSize"])?.AsInteger(1, Limits.Wavelengths),
            Reach = options?["reach"]?.AsNumber(),
            Seed = options?["seed"]?.AsLong() ?? Usual.Seed,
            Effort = options?["effort"]?.AsNumber() ?? Usual.Effort,
            Chains = options?["chains"]?.AsInteger(1) ?? Usual.Chains,
            Settings =
                Usual.Settings.SetItems(options?["settings"]?.Children.Select(each => KeyValuePair.Create(each.Name, each.AsText())) ?? []),
        };
    }

    /// <summary>Writes the algorithm, the routes and the seed, and whatever else is not as usual.</summary>
    public static void Write(Utf8JsonWriter json, PlanningOptions options)
    {
        json.WriteString("algorithm", options.Algorithm);
        if (options.AllowedPaths == PlanningOptions.AllPaths)
            json.WriteString("paths", "all");
        else
            json.WriteNumber("paths", options.AllowedPaths);
        json.WriteOptional("protection", options.Protection == Usual.Protection ? null : options.Protection.Name());
        json.WriteOptional("disjoint", options.Disjoint == Usual.Disjoint ? null : options.Disjoint.Name());
        json.WriteOptional("wavelengths", options.Wavelengths);
        json.WriteOptional("bandSize", options.BandSize);
        json.WriteOptional("reach", options.Reach);
        SwitchJson.WriteOptions(json, options);
        json.WriteNumber("seed", options.Seed);
        json.WriteOptional("effort", options.Effort == Usual.Effort ? null : options.Effort);
        json.WriteOptional("chains", options.Chains == Usual.Chains ? null : options.Chains);
        if (options.Settings.IsEmpty)
            return;
        json.WriteStartObject("settings");
        foreach (var (name, value) in options.Settings)
            json.WriteString(name, value);
        json.WriteEndObject();
    }
}
