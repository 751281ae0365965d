namespace Simulator.Planning.Literature;

/// <summary>
/// A link's load in a <see cref="Walk"/>, as one number. A demand is named by its place in the problem.
/// </summary>
internal interface ICountedLoad
{
    int Count { get; }

    /// <summary>The count if a demand's channels on the link changed by so many.</summary>
    int CountAfter(int demand, int change);

    void Add(int demand, int change);
}
