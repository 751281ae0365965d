using System.Diagnostics;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>The options that shaped a plan, as <see cref="PlanningOptionTable"/> has them.</summary>
internal static class OptionsJson
{
    private static readonly PlanningOptions Defaults = new();

    /// <summary>Reads the plan's objective and conversion, and the <c>options</c> that any plan may have.</summary>
    public static PlanningOptions Read(Element plan)
    {
        var options = new PlanningOptions
        {
            Objective = plan.Required("objective")?.As<Objective>() ?? default,
            Conversion = plan.Required("conversion")?.As<Conversion>() ?? default,
        };
        return Read(plan, options, InPlan.Always, InPlan.UnlessDefault, InPlan.WhenLive);
    }

    /// <summary>Adds the <c>options</c> that only a plan that places switches has.</summary>
    public static PlanningOptions ReadForSwitches(Element plan, PlanningOptions options)
    {
        // A plan that does not say whether it splits demands or mixes nodes is free to.
        var free = options with { Split = true, MixedNodes = plan["ends"] is not null };
        return Read(plan, free, InPlan.WhenPlacingSwitches);
    }

    public static void Write(Utf8JsonWriter json, Plan plan)
    {
        foreach (var option in OptionsFor(plan))
        {
            var value = option.ToJson(plan.Options);
            if (option.InPlan is InPlan.Always or InPlan.WhenPlacingSwitches || !Equals(value, option.ToJson(Defaults)))
                Write(json, option.Name, value);
        }
    }

    private static PlanningOptions Read(Element plan, PlanningOptions options, params InPlan[] kinds)
    {
        foreach (var option in PlanningOptionTable.All.Where(option => kinds.Contains(option.InPlan)))
        {
            if (Find(plan, option) is { } value)
                options = option.Read(options, value);
        }
        return options;
    }

    private static IEnumerable<PlanningOption> OptionsFor(Plan plan) =>
        from option in PlanningOptionTable.All
        where option.InPlan != InPlan.Never
        where option.InPlan != InPlan.WhenPlacingSwitches || plan.Options.Objective == Objective.Switches
        where option.InPlan != InPlan.WhenLive || plan.IsLive
        orderby option.Role
        select option;

    /// <summary>
    /// A plan with bands states their size at its top too, and another tool's may state it only there.
    /// </summary>
    private static Element? Find(Element plan, PlanningOption option) =>
        plan["options"]?[option.Name] ?? (option.Name == "bandSize" ? plan["bandSize"] : null);

    private static void Write(Utf8JsonWriter json, string name, object? value)
    {
        switch (value)
        {
            case string text:
                json.WriteString(name, text);
                break;
            case bool isOn:
                json.WriteBoolean(name, isOn);
                break;
            case int count:
                json.WriteNumber(name, count);
                break;
            case long whole:
                json.WriteNumber(name, whole);
                break;
            case double number:
                json.WriteNumber(name, number);
                break;
            case IReadOnlyDictionary<string, string> settings:
                json.WriteStartObject(name);
                foreach (var (setting, text) in settings)
                    json.WriteString(setting, text);
                json.WriteEndObject();
                break;
            default:
                throw new UnreachableException($"A plan cannot hold the option {name}.");
        }
    }
}
