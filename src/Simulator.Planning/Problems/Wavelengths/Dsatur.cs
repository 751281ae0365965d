using System.Runtime.InteropServices;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Brélaz's DSATUR, for claims of any width. The next way to take its lowest free wavelengths is the one that needs the
/// most: its own, and those that its neighbours have taken. Ties go to the one whose neighbours are widest together.
/// </summary>
internal static class Dsatur
{
    /// <summary>
    /// Colours some demands that have no routes yet. Those that find too few wavelengths are left out.
    /// </summary>
    /// <exception cref="DeadlineException">The deadline has passed.</exception>
    public static void Colour(
        WavelengthTable table,
        Assignment[] assignments,
        Func<Assignment, RouteOption> optionOf,
        Deadline deadline)
    {
        foreach (var assignment in assignments)
            table.Assign(assignment, optionOf(assignment).For(assignment.Demand));

        var ways = assignments.SelectMany(assignment => assignment.Ways).Where(way => way.IsRouted);
        List<ConflictVertex> waiting = [.. deadline.Watch(ways).Select(way => new ConflictVertex(table, way))];
        var uncoloured = waiting.ToDictionary(vertex => vertex.Way);
        while (waiting.Count > 0)
        {
            deadline.ThrowIfPassed();
            var way = TakeMostSaturated(waiting).Way;
            uncoloured.Remove(way);
            if (table.LowestFree(way.Owner, way.Claim) is not { } wavelengths)
                continue;

            foreach (var wavelength in wavelengths)
                table.Take(way, wavelength);
            var lost = wavelengths;
            if (way.Claim.Segments is [var segment])
                lost = (segment with { Carriers = wavelengths }).Slots();

            foreach (var neighbour in table.Conflicts(way.Owner, way.Claim))
                uncoloured.GetValueOrDefault(neighbour)?.Lose(lost);
        }

        foreach (var assignment in assignments)
        {
            if (!assignment.IsComplete)
                table.Unassign(assignment);
        }
    }

    /// <summary>The last vertex fills the gap.</summary>
    private static ConflictVertex TakeMostSaturated(List<ConflictVertex> waiting)
    {
        var vertices = CollectionsMarshal.AsSpan(waiting);
        var best = 0;
        for (var place = 1; place < vertices.Length; place++)
        {
            if (vertices[place].Priority > vertices[best].Priority)
                best = place;
        }

        var taken = vertices[best];
        vertices[best] = vertices[^1];
        waiting.RemoveAt(waiting.Count - 1);
        return taken;
    }

    private sealed class ConflictVertex
    {
        /// <summary>In a priority, the wavelengths count from this bit up, and the tie-break lies below it.</summary>
        private const long OneWavelength = 1L << 32;

        private WavelengthSet lost = new(int.MaxValue);

        public ConflictVertex(WavelengthTable table, AssignedWay way)
        {
            Way = way;
            Priority = way.Claim.Width * OneWavelength;
            foreach (var neighbour in table.Conflicts(way.Owner, way.Claim))
                Priority += neighbour.Claim.Width;
        }

        public AssignedWay Way { get; }

        public long Priority { get; private set; }

        public void Lose(ImmutableArray<int> wavelengths)
        {
            foreach (var wavelength in wavelengths)
            {
                if (lost.Contains(wavelength))
                    continue;

                lost.AddRange(wavelength, wavelength + 1);
                Priority += OneWavelength;
            }
        }
    }
}
