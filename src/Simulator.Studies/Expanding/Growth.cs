using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>
/// Grows traffic by a factor, in whole lightpaths. Each demand's new size is rounded up or down, and what rounding
/// gains or loses is carried on to the next, so that the total, and each pair's, is right to within a lightpath.
/// </summary>
internal static class Growth
{
    /// <summary>The same commands in the same order, asking for more.</summary>
    public static FedCommand[] Of(IReadOnlyList<FedCommand> commands, double factor, long seed)
    {
        var sizes = GrownSizes(commands, factor, seed);
        return [.. commands.Select(fed => fed.Command is InvalidCommand ? fed : new FedCommand(Grown(fed.Command)))];

        Command Grown(Command command) => command switch
        {
            CommandBatch batch => batch with { Commands = [.. batch.Commands.Select(Grown)] },
            SubmitDemand submit when sizes.TryGetValue(submit, out var size) => submit with { Lightpaths = size },
            ChangeDemand { Lightpaths: > 0 and var size, Terms.Wavelengths: null } change =>
                change with { Lightpaths = WithinLimit(Math.Round(size * factor)) },
            _ => command,
        };
    }

    public static IEnumerable<SubmitDemand> SubmissionsIn(IEnumerable<FedCommand> commands) =>
        commands.SelectMany(fed => CommandBatch.PartsOf(fed.Command)).OfType<SubmitDemand>();

    /// <summary>A series counts once.</summary>
    public static long LightpathsIn(IEnumerable<FedCommand> commands) =>
        SubmissionsIn(commands).Sum(submit => (long)SizeOf(submit));

    private static Dictionary<SubmitDemand, int> GrownSizes(IReadOnlyList<FedCommand> commands, double factor, long seed)
    {
        // Neighbours in this order are alike, so a pair's long demands grow as much as its short ones.
        var growing = SubmissionsIn(commands)
            .Where(CanGrow)
            .OrderBy(submit => submit.Source, StringComparer.Ordinal)
            .ThenBy(submit => submit.Destination, StringComparer.Ordinal)
            .ThenBy(submit => submit.Duration ?? (submit.TearDown - submit.SetUp));

        var sizes = new Dictionary<SubmitDemand, int>(ReferenceEqualityComparer.Instance);
        var dice = Dice.From(seed, Draws.Growth);
        var carried = dice.NextDouble();
        foreach (var submit in growing)
        {
            var exact = SizeOf(submit) * factor + carried;
            var whole = Math.Floor(exact);
            carried = exact - whole;
            sizes[submit] = WithinLimit(whole);
        }

        return sizes;
    }

    /// <summary>One that states its wavelengths names one for each lightpath.</summary>
    private static bool CanGrow(SubmitDemand submit) =>
        SizeOf(submit) > 0 && submit.Wavelengths is not { IsEmpty: false };

    private static int SizeOf(SubmitDemand submit) => submit.Lightpaths ?? 1;

    private static int WithinLimit(double lightpaths) => (int)Math.Min(lightpaths, Limits.Wavelengths);
}
