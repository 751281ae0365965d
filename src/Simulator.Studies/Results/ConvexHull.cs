using Google.OrTools.LinearSolver;

namespace Simulator.Studies;

/// <summary>
/// The convex hull of some points in any number of dimensions, known by its corners. Points of a grid are often all in one plane, which
/// troubles Quickhull and not a linear program: a point is inside if it is a weighted mean of others.
/// </summary>
internal sealed class ConvexHull
{
    private readonly List<double[]> corners;

    public ConvexHull(IEnumerable<double[]> points)
    {
        corners = [.. points];

        // Of the points on a line along an axis, only the two ends can be corners.
        for (var axis = 0; corners.Count > 0 && axis < corners[0].Length; axis++)
        {
            var lines =
                corners.GroupBy(point => string.Join(' ', point.Where((_, other) => other != axis).Select(BitConverter.DoubleToInt64Bits)));
            corners =
                [.. lines.SelectMany(line => new[] { line.MinBy(point => point[axis])!, line.MaxBy(point => point[axis])! }.Distinct())];
        }
        foreach (var point in corners.ToArray())
        {
            if (IsMeanOf([.. corners.Where(other => other != point)], point))
                corners.Remove(point);
        }
    }

    /// <summary>The very arrays that were given.</summary>
    public IReadOnlyList<double[]> Corners => corners;

    /// <summary>In two dimensions, the corners in the order in which they are met going round.</summary>
    public IEnumerable<double[]> Outline =>
        corners.OrderBy(corner => Math.Atan2(corner[1] - corners.Average(each => each[1]), corner[0] - corners.Average(each => each[0])));

    /// <summary>The surface counts as inside.</summary>
    public bool Contains(double[] point) => IsMeanOf(corners, point);

    private static bool IsMeanOf(List<double[]> others, double[] point)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var whole = solver.MakeConstraint(1, 1);
        var coordinates = Array.ConvertAll(point, value => solver.MakeConstraint(value, value));
        foreach (var other in others)
        {
            var weight = solver.MakeNumVar(0, 1, "");
            whole.SetCoefficient(weight, 1);
            foreach (var (constraint, value) in coordinates.Zip(other))
                constraint.SetCoefficient(weight, value);
        }
        return solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }
}
