using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Search;

/// <summary>How an <see cref="Eviction"/> picks its victims in one kind of spectrum.</summary>
internal interface IVictims
{
    /// <summary>Adds to the victims until a claim would fit. False if those that must stay leave no room.</summary>
    bool Clear(Occupancy occupancy, in Claim claim, List<Circuit> victims, ref Dice dice);
}
