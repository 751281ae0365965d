using System.Globalization;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>Numbered ids that no group has yet, and that the daemon will give to none of its own.</summary>
internal readonly record struct FreshGroupIds(string Prefix)
{
    public string this[int number] => string.Create(CultureInfo.InvariantCulture, $"{Prefix}.{number}");

    /// <summary>Ids unlike those of a problem's groups, and those that some circuits ride.</summary>
    public static FreshGroupIds Beside(Problem problem, IEnumerable<Circuit> circuits)
    {
        var afterRidden = circuits.SelectMany(Rider.Of).Select(rider => GroupIds.NumberOf(rider.Group) + 1);
        var afterBooked = problem.Fixed.Bands?.NextNumber ?? 1;
        return new FreshGroupIds(GroupIds.Of(afterRidden.Append(afterBooked).Max()));
    }
}
