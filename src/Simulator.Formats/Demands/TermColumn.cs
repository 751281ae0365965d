using System.Collections.Immutable;
using System.Diagnostics;

namespace Simulator.Formats;

/// <summary>The column of a demand table that holds one of a demand's terms.</summary>
internal sealed class TermColumn(DemandTerm term, Column column)
{
    /// <summary>Takes the column of each term that the header has.</summary>
    public static TermColumn[] TakeAll(Header header)
    {
        var columns = new List<TermColumn>();
        foreach (var term in DemandTerms.Table)
        {
            if (header.Take(Columns.Of(term)) is { } column)
                columns.Add(new TermColumn(term, column));
        }
        return [.. columns];
    }

    /// <summary>The cell to write for a term. Null if the demand does not state it.</summary>
    public static object? CellOf(DemandTerm term, DemandTerms terms) => term switch
    {
        FlagTerm flag => flag.Get(terms) is true ? true : null,
        NumberTerm number => number.Get(terms),
        NameTerm name => name.Get(terms),
        IdsTerm list => list.Get(terms) is { } ids ? CellText.Join(ids) : null,
        WavelengthsTerm list => list.Get(terms) is { } wavelengths ? WavelengthList.Spell(wavelengths) : null,
        _ => throw Unsupported(term),
    };

    /// <summary>The terms, with this one as a row gives it.</summary>
    public DemandTerms ReadInto(DemandTerms terms, Row row) => term switch
    {
        FlagTerm flag => flag.Set(terms, row.Flag(column) is true ? true : null),
        NumberTerm number => number.Set(terms, row.Number(column)),
        NameTerm name => name.Set(terms, row.Has(column) ? row.RequiredId(column) : null),
        IdsTerm list => list.Set(terms, ReadIds(row)),
        WavelengthsTerm list => list.Set(terms, row.Wavelengths(column)),
        _ => throw Unsupported(term),
    };

    private static UnreachableException Unsupported(DemandTerm term) =>
        new($"A table cannot hold a {term.GetType().Name}.");

    private ImmutableArray<string>? ReadIds(Row row)
    {
        ImmutableArray<string> ids = [.. row.Ids(column)];
        return ids.IsEmpty ? null : ids;
    }
}
