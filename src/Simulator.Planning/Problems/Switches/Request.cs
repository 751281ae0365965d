using Simulator.Planning.Paths;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Switches;

/// <summary>A demand, in the numbers of a <see cref="Fabric"/>, with the terms that its routes must keep.</summary>
internal sealed class Request
{
    public Request(Problem problem, Demand demand, int index)
    {
        (Demand, Index, Window) = (demand, index, demand.Window);
        (Source, Destination) = (problem.Network.IndexOf(demand.Source), problem.Network.IndexOf(demand.Destination));
        (Banned, LongestKm) = (problem.LimitsOf(demand).Banned, problem.Options.LongestKm(demand));
        MayRoam = problem.Options.AllowedPaths == PlanningOptions.AllPaths;
        Listed = MayRoam && double.IsPositiveInfinity(LongestKm)
            ? []
            : [.. problem.OptionsOf(demand).Select(option => option.Working.Links.Select(link => link.Index).ToArray())];
    }

    public Demand Demand { get; }

    /// <summary>Its place among the problem's demands.</summary>
    public int Index { get; }

    public Window Window { get; }

    public int Source { get; }

    public int Destination { get; }

    public int Lightpaths => Demand.Lightpaths;

    public SpanSet Banned { get; }

    public double LongestKm { get; }

    /// <summary>Whether it may take routes besides those <see cref="Listed"/>.</summary>
    public bool MayRoam { get; }

    /// <summary>Its shortest routes, where no others are allowed or where a search could miss all that are in reach.</summary>
    public int[][] Listed { get; }
}

/// <summary>Lightpaths of one request on one route: all of them, unless demands may be split.</summary>
/// <param name="Wavelengths">In rising order.</param>
internal sealed record Piece(Request Request, int[] Links, int[] Wavelengths)
{
    /// <summary>Whether it has a wavelength in the same unit as one of these.</summary>
    public bool SharesUnit(int[] wavelengths, int width)
    {
        foreach (var wavelength in wavelengths)
        {
            if (HasAny(wavelength - wavelength % width, width))
                return true;
        }
        return false;
    }

    public bool HasAny(int first, int count)
    {
        foreach (var wavelength in Wavelengths)
        {
            if (wavelength >= first)
                return wavelength - first < count;
        }
        return false;
    }
}
