using Simulator.Planning.Costs;
using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>A group that an integer program may use, and the riders that may take it.</summary>
/// <param name="origin">The group that it stands for, if that is there already.</param>
internal sealed class CandidateGroup(Subpath subpath, IndexRange crests, FixedGroup? origin)
{
    private readonly List<(RiderLoad Load, Variable Takes)> riders = [];

    public Subpath Subpath => subpath;

    public IndexRange Crests => crests;

    /// <summary>Null for a new group.</summary>
    public string? Id => origin?.Id;

    /// <summary>Set by <see cref="AddBands"/>.</summary>
    public Variable Bands { get; private set; }

    public void AddRider(RiderLoad load, Variable takes) => riders.Add((load, takes));

    /// <summary>Adds a variable for bands that hold the riders who take it. Call it after the last rider.</summary>
    public void AddBands(IntegerProgram program, GroomingModel model)
    {
        var least = origin?.Extent.Bands ?? 0;
        var mostWidth = riders.DistinctBy(rider => rider.Load.Demand).Sum(rider => rider.Load.Width);
        Bands = program.Integer(least, least + model.BandsFor(mostWidth));
        if (riders.Count == 0)
            return;

        foreach (var (load, takes) in riders)
            program.AtMost([(takes, model.BandsFor(load.Width)), (Bands, -1)], 0);

        var immovable = origin?.Riders ?? [];
        foreach (var (crest, failure) in WorstCases([.. immovable, .. riders.Select(rider => rider.Load)]))
        {
            var inUse = riders.Where(rider => rider.Load.IsInUse(crest, failure));
            var held = immovable.Where(load => load.IsInUse(crest, failure)).Sum(load => load.Width);
            var widths = inUse.Select(rider => new Addend(rider.Takes, rider.Load.Width));
            program.AtMost([.. widths, (Bands, -model.BandSize)], -held);
        }
    }

    /// <summary>
    /// Each crest at which a load starts, under each failure that calls on one then. If none does, any will do.
    /// </summary>
    private static IEnumerable<(int Crest, int Failure)> WorstCases(RiderLoad[] loads) =>
        from crest in loads.Select(load => load.Crests.First).Distinct()
        let present = loads.Where(load => load.Crests.Contains(crest))
        from failure in present.SelectMany(load => load.Scenarios.Failures).Distinct().DefaultIfEmpty()
        select (crest, failure);
}
