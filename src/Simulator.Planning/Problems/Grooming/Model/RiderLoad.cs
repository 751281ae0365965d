using Simulator.Planning.Costs;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>What one rider needs of a group.</summary>
/// <param name="Demand">Its place in <see cref="GroomingModel.Demands"/>, or <see cref="Immovable"/>.</param>
internal readonly record struct RiderLoad(int Demand, IndexRange Crests, int Width, Scenarios Scenarios)
{
    /// <summary>Stands for the demand of a rider that is no part of the problem.</summary>
    public const int Immovable = -1;

    public bool IsInUse(int crest, int failure) => Crests.Contains(crest) && Scenarios.Includes(failure);
}
