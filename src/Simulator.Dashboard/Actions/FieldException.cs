namespace Simulator.Dashboard;

/// <summary>Why a form stays open.</summary>
/// <param name="culprit">Null for a fault that is no one field's.</param>
internal sealed class FieldException(Field? culprit, string message) : Exception(message)
{
    public Field? Field => culprit;
}
