namespace Simulator.Studies;

/// <summary>A way to show the runs of an experiment.</summary>
internal interface IView
{
    ViewHeading Heading { get; }

    RunSelection Selection { get; }

    /// <summary>Null if no run has anything for it.</summary>
    ResultTable? Show(ExperimentOutcomes outcomes);
}

/// <param name="Name">Goes into the names of files.</param>
internal sealed record ViewHeading(string Name, string Title, string Text);
