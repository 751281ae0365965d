using System.Text;

namespace Simulator.Dashboard;

/// <summary>A value that holds from each point to the next.</summary>
/// <param name="Style">A class in the style sheet: <c>main</c>, <c>other</c> or <c>bound</c>.</param>
public sealed record Series(string Name, string Style, IReadOnlyList<(double X, double Y)> Points);

/// <summary>Two axes on a drawing of some size.</summary>
public sealed record Plot(Axis X, Axis Y, int Width, int Height)
{
    internal const int Left = 58, Top = 10;

    internal int Right => Width - 22;

    internal int Bottom => Height - 42;

    internal double Column(double x) => Left + X.Share(x) * (Right - Left);

    internal double Row(double y) => Bottom - Y.Share(y) * (Bottom - Top);

    /// <summary>Steps to the right edge. Points in one column become a stroke from lowest to highest, so no peak is lost.</summary>
    internal string Steps(Series series)
    {
        var path = new StringBuilder();
        foreach (var column in series.Points.GroupBy(point => Math.Round(Column(point.X)), point => Row(point.Y)))
        {
            path.Append(path.Length == 0 ? $"M{Display.Px(column.Key)},{Display.Px(column.First())}" : $"H{Display.Px(column.Key)}");
            foreach (var row in column.Min() == column.Max() ? [column.Last()] : new[] { column.Min(), column.Max(), column.Last() })
                path.Append('V').Append(Display.Px(row));
        }
        return path.Length == 0 ? "" : path.Append('H').Append(Right).ToString();
    }
}
