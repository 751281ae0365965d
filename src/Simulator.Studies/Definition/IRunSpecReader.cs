namespace Simulator.Studies;

/// <summary>Gives parameters their meaning on the command line, so a study can use every option of the verbs.</summary>
internal interface IRunSpecReader
{
    /// <summary>What is wrong with a parameter taken alone, or null.</summary>
    string? FaultOf(RunKind kind, Parameter parameter);

    /// <exception cref="PlanningException">The parameters do not go together.</exception>
    /// <exception cref="InputException">A file that they name has faults.</exception>
    RunSpec Read(RunKind kind, IEnumerable<Parameter> parameters);
}
