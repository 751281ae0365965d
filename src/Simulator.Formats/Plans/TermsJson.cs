using System.Diagnostics;
using System.Text.Json;

namespace Simulator.Formats;

/// <summary>A spell's <c>terms</c>, named as in a command.</summary>
internal static class TermsJson
{
    public static DemandTerms Read(Element? holder)
    {
        var terms = default(DemandTerms);
        foreach (var term in DemandTerms.Table)
        {
            if (holder?[term.Name] is { } value)
                terms = Read(terms, term, value);
        }
        return terms.Plain();
    }

    public static void Write(Utf8JsonWriter json, DemandTerms terms)
    {
        foreach (var term in DemandTerms.Table)
        {
            switch (term)
            {
                case FlagTerm flag when flag.Get(terms) is { } isOn:
                    json.WriteBoolean(term.Name, isOn);
                    break;
                case NumberTerm number:
                    json.WriteOptional(term.Name, number.Get(terms));
                    break;
                case NameTerm name:
                    json.WriteOptional(term.Name, name.Get(terms));
                    break;
                case IdsTerm list when list.Get(terms) is { } ids:
                    json.WriteList(term.Name, ids);
                    break;
                case WavelengthsTerm list when list.Get(terms) is { } wavelengths:
                    json.WriteList(term.Name, wavelengths);
                    break;
            }
        }
    }

    private static DemandTerms Read(DemandTerms terms, DemandTerm term, Element value) => term switch
    {
        FlagTerm flag => flag.Set(terms, value.AsFlag()),
        NumberTerm number => number.Set(terms, value.AsNumber()),
        NameTerm name => name.Set(terms, value.AsText()),
        IdsTerm list => list.Set(terms, value.AsTexts()),
        WavelengthsTerm list => list.Set(terms, [.. value.AsList().Select(item => item.AsInteger())]),
        _ => throw new UnreachableException($"A plan cannot hold the term {term.Name}."),
    };
}
