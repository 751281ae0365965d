namespace Simulator.Dashboard;

/// <summary>What is typed in a form makes no command.</summary>
/// <param name="culprit">Null for a fault that is no one field's.</param>
internal sealed class FieldException(Field? culprit, string message) : Exception(message)
{
    public Field? Field => culprit;
}
