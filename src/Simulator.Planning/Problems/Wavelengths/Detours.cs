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
                MoveToFirstFree(table, assignment, [given], ceiling: int.MaxValue);
        }
    }

    /// <summary>
    /// Moves each demand to a shorter listed option, if that needs no higher wavelength than the plan has.
    /// </summary>
    public static void Shorten(WavelengthTable table, SearchControl control)
    {
        var ceiling = table.Ceiling;
        foreach (var assignment in table.Assignments)
        {
            if (control.ShouldStop)
                return;
            if (!assignment.IsComplete)
                continue;

            var own = assignment.Option;
            RouteOption[] shorter = [.. table.Problem.OptionsOf(assignment.Demand).TakeWhile(option => option != own)];
            if (shorter.Length > 0)
                MoveToFirstFree(table, assignment, shorter, ceiling);
        }
    }

    private static void MoveToFirstFree(WavelengthTable table, Assignment assignment, RouteOption[] options, int ceiling)
    {
        var detour = assignment.Circuit!;
        table.Unassign(assignment);
        foreach (var option in options)
        {
            if (table.Fit(assignment, option) is { } circuit && circuit.Ceiling <= ceiling)
            {
                table.Assign(assignment, circuit);
                return;
            }
        }
        table.Assign(assignment, detour);
    }
}
