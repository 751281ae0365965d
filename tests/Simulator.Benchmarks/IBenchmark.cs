namespace Simulator.Benchmarks;

/// <summary>
/// A measurement that prints its own figures. Every class here that implements this is found by its name.
/// </summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    /// <param name="arguments">Those after the name.</param>
    Task Run(string[] arguments);
}
