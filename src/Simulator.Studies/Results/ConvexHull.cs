using Google.OrTools.LinearSolver;
using MathNet.Numerics.Statistics;

namespace Simulator.Studies;

/// <summary>
/// The convex hull of some points in any number of dimensions, known by its corners.
/// Points of a grid are often all in one plane, which troubles Quickhull and not a linear program:
/// a point is inside if it is a weighted mean of others.
/// </summary>
internal sealed class ConvexHull
{
    private readonly List<double[]> corners;

    public ConvexHull(IEnumerable<double[]> points)
    {
        corners = [.. points];
        var dimensions = corners.FirstOrDefault()?.Length ?? 0;
        for (var axis = 0; axis < dimensions; axis++)
            corners = EndsOfLines(corners, axis);
        foreach (var point in corners.ToArray())
        {
            if (IsMeanOf([.. corners.Where(other => other != point)], point))
                corners.Remove(point);
        }
    }

    /// <summary>The very arrays that were given.</summary>
    public IReadOnlyList<double[]> Corners => corners;

    /// <summary>In two dimensions, the corners in the order in which they are met going round.</summary>
    public IEnumerable<double[]> Outline()
    {
        var centreX = corners.Select(corner => corner[0]).Mean();
        var centreY = corners.Select(corner => corner[1]).Mean();
        return corners.OrderBy(corner => Math.Atan2(corner[1] - centreY, corner[0] - centreX));
    }

    /// <summary>The surface counts as inside.</summary>
    public bool Contains(double[] point) => IsMeanOf(corners, point);

    /// <summary>Of the points on a line along an axis, only the two ends can be corners.</summary>
    private static List<double[]> EndsOfLines(List<double[]> points, int axis)
    {
        var ends = new List<double[]>();
        foreach (var line in points.GroupBy(OtherCoordinates))
        {
            var lowest = line.MinBy(point => point[axis])!;
            var highest = line.MaxBy(point => point[axis])!;
            ends.Add(lowest);
            if (highest != lowest)
                ends.Add(highest);
        }
        return ends;

        string OtherCoordinates(double[] point) =>
            string.Join(' ', point.Where((_, other) => other != axis).Select(BitConverter.DoubleToInt64Bits));
    }

    private static bool IsMeanOf(List<double[]> others, double[] point)
    {
        using var solver = Solver.CreateSolver("GLOP");
        var totalWeight = solver.MakeConstraint(1, 1);
        var coordinates = Array.ConvertAll(point, value => solver.MakeConstraint(value, value));
        foreach (var other in others)
        {
            var weight = solver.MakeNumVar(0, 1, "");
            totalWeight.SetCoefficient(weight, 1);
            foreach (var (constraint, value) in coordinates.Zip(other))
                constraint.SetCoefficient(weight, value);
        }
        return solver.Solve() == Solver.ResultStatus.OPTIMAL;
    }
}
