namespace Simulator.Formats;

/// <summary>What a matrix holds from one node to another.</summary>
internal readonly record struct MatrixCell(string From, string To, Row Row, Column Column)
{
    public string Text => Row[Column];

    /// <summary>Among lengths this is no link. Among rates it is no number.</summary>
    public static bool IsOutOfReach(string cell) => cell.ToLowerInvariant() is "inf" or "infinity" or "∞" or "-1";

    /// <summary>The ways in which a matrix says that two nodes have no link, or no traffic.</summary>
    public static bool IsNone(string cell) =>
        Spelling.IsNothing(cell)
        || cell is "x" or "X"
        || IsOutOfReach(cell)
        || (cell[0] == '0' && cell.All(character => character is '0' or '.' or ',' or 'e' or 'E' or '+'));
}
