using System.Globalization;

namespace Simulator.Cli;

/// <summary>What a report says of how it came about, so that it can be told from another and made again.</summary>
internal static class ReportHeading
{
    /// <summary>These are named even at their defaults.</summary>
    private static readonly string[] AlwaysNamed = ["objective", "algorithm", "conversion", "seed"];

    /// <param name="inputs">Paths that are null were not given.</param>
    public static IEnumerable<(string Label, string Text)> Of((string Label, string?[] Paths)[] inputs, Plan plan) =>
    [
        .. from input in inputs
           where input.Paths.Any(path => path is not null)
           select (input.Label, Names.List(input.Paths.OfType<string>().Select(NameOf))),
        ("Protection", ProtectionIn(plan)),
        .. Options(plan.Options),
    ];

    /// <summary>Without its folders, which are no business of those who get the report.</summary>
    public static string NameOf(string path) => FilePaths.IsStandard(path) ? "standard input" : Path.GetFileName(path);

    /// <summary>Demands may name their own, so it says what those that were carried have.</summary>
    private static string ProtectionIn(Plan plan)
    {
        var onePerDemand = plan.Circuits.DistinctBy(circuit => circuit.Demand);
        var counts = onePerDemand.CountBy(circuit => circuit.Protection).OrderBy(each => each.Key).ToList();
        return counts switch
        {
            [] => plan.Options.Protection.Name(),
            [var only] => only.Key.Name(),
            _ => string.Join(", ", counts.Select(each => $"{each.Key.Name()} for {each.Value:N0}")),
        };
    }

    private static IEnumerable<(string, string)> Options(PlanningOptions options) =>
        from option in PlanningOptionTable.All
        where option.Role != OptionRole.Speed && option.Name != "protection"
        let text = TextOf(option.ToJson(options))
        where AlwaysNamed.Contains(option.Name) || text != TextOf(option.ToJson(new PlanningOptions()))
        select (LabelOf(option), text);

    /// <summary><c>--band-size</c> is "Band size".</summary>
    private static string LabelOf(PlanningOption option) =>
        Reports.Display.Capitalised(Flag.Undashed(PlanningOption.FlagOf(option.Name)).Replace('-', ' '));

    private static string TextOf(object? value) => value switch
    {
        bool isSet => isSet ? "yes" : "no",
        SwitchCost price => ValueSyntax.Spell(price),
        IReadOnlyDictionary<string, string> settings =>
            string.Join(", ", settings.Select(each => $"{each.Key}={each.Value}")),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
