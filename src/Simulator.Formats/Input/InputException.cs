namespace Simulator.Formats;

/// <summary>A file cannot be used as it is. The message has a line for each fault.</summary>
public sealed class InputException(IReadOnlyList<InputFault> faults) : Exception(string.Join('\n', faults))
{
    public InputException(string file, string cause)
        : this([new InputFault(file, cause)])
    {
    }

    public IReadOnlyList<InputFault> Faults { get; } = faults;
}
