namespace Simulator.Planning.Problems.Wavelengths;

/// <summary>
/// Undoes the detours that a search has left behind, where there is room by now and nothing else must move.
/// </summary>
internal static class Detours
{
    /// <summary>Sends each demand back to the routes that it was given, which were chosen for their cost.</summary>
    public static void ReturnTo(WavelengthTable table, IReadOnlyList<RouteOption> routing)
    {
        foreach (var assignment in table.Assignments)
        {
            var given = routing[assignment.Index];
            if (assignment.IsComplete && assignment.Option != given)
                MoveIfFree(table, assignment, given);
        }
    }

    private static void MoveIfFree(WavelengthTable table, Assignment assignment, RouteOption option)
    {
        var detour = assignment.Circuit!;
        table.Unassign(assignment);
        table.Assign(assignment, table.Fit(assignment, option) ?? detour);
    }
}
