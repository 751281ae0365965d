namespace Simulator.Engine;

/// <summary>
/// A row of a table with no ids is known by its content, in <see cref="SubmitDemand.Row"/>. Its id is only its place in
/// the table, which the rows of other tables have too, and which it loses when a row is put above it.
/// </summary>
internal static class UnnamedRows
{
    private static readonly Refusal BookedBefore =
        new(Reason.Duplicate, "This row was booked before, from another table or another place in this one.");

    public static Refusal? Duplicate(EngineState state, SubmitDemand command, string? owner) =>
        command.Row is { } row && state.BookedRows.Contains(row, owner) ? BookedBefore : null;

    /// <summary>The command with an id that is free, if it is such a row.</summary>
    public static SubmitDemand Named(EngineState state, SubmitDemand command) => command.Row is null
        ? command
        : command with { Id = SubmitDemand.FreeId(command.Id, id => state.DemandIds.Contains(id)) };

    /// <summary>One that was rejected may be tried again.</summary>
    public static void NoteIfBooked(Draft draft, SubmitDemand command, string? owner)
    {
        var state = draft.State;
        if (command.Row is { } row && state.DemandIds.Contains(command.Id) && !state.BookedRows.Contains(row, owner))
            draft.Note(new RowBooked(row, owner));
    }
}
