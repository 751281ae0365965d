using System.Diagnostics;
using System.Globalization;

namespace Simulator.Dashboard;

/// <summary>
/// A field for each of a demand's terms but its rate, which a form has in the place of its lightpaths.
/// </summary>
internal static class TermFields
{
    public const string ListHelp = "With commas between";

    /// <summary>The mode comes first, and the check boxes stand together at the end.</summary>
    /// <param name="booked">The demand whose terms are to be changed, if it is not a new one.</param>
    public static IEnumerable<Field> Of(Network network, Demand? booked) =>
        Offered(network)
            .OrderByDescending(term => term.NeedsModes)
            .Select(term => Of(term, network, booked))
            .OrderBy(field => field.Kind == FieldKind.Flag);

    public static IEnumerable<DemandTerm> Offered(Network network) =>
        DemandTerms.Table.Where(term => term.Name != "gbps" && (network.HasModes || !term.NeedsModes));

    /// <summary>Null or empty for a term that is not named.</summary>
    public static string? TextOf(DemandTerm term, DemandTerms terms) => AsTyped(term, terms).Text;

    private static Field Of(DemandTerm term, Network network, Demand? booked)
    {
        var (kind, text) = AsTyped(term, booked?.Terms ?? default);
        var label = term.Label.Replace("wavelength", network.ChannelWord, StringComparison.Ordinal);
        return new Field(term.Name, label, kind, text ?? "")
        {
            Options = OptionsOf(term, network),
            NameOfOption = option => option == "" ? "any" : option,
            Help = kind is FieldKind.List or FieldKind.Wavelengths ? ListHelp : null,
            IsExtra = true,
        };
    }

    private static (FieldKind Kind, string? Text) AsTyped(DemandTerm term, DemandTerms terms) => term switch
    {
        FlagTerm flag => (FieldKind.Flag, flag.Get(terms) is true ? Field.Checked : null),
        NumberTerm number => (FieldKind.Number, number.Get(terms)?.ToString(CultureInfo.InvariantCulture)),
        NameTerm name => (FieldKind.Choice, name.Get(terms)),
        IdsTerm list => (FieldKind.List, string.Join(", ", list.Get(terms) ?? [])),
        WavelengthsTerm list => (FieldKind.Wavelengths, string.Join(", ", list.Get(terms) ?? [])),
        _ => throw new UnreachableException($"A form cannot hold a {term.GetType().Name}."),
    };

    private static string[] OptionsOf(DemandTerm term, Network network) => term switch
    {
        IdsTerm list => [.. IdsOf(network, list.Kinds)],
        { Name: "mode" } => ["", .. network.Modes.Select(mode => mode.Id)],
        _ => [],
    };

    private static IEnumerable<string> IdsOf(Network network, IdKinds kinds)
    {
        var nodes = kinds.HasFlag(IdKinds.Nodes) ? network.Nodes.Select(node => node.Id) : [];
        var spans = kinds.HasFlag(IdKinds.Spans) ? network.Spans.Select(span => span.Id) : [];
        return nodes.Concat(spans);
    }
}
