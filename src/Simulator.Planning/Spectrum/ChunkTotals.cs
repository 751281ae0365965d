using System.Runtime.InteropServices;

namespace Simulator.Planning.Spectrum;

/// <summary>
/// What the holds of a chunk come to together. Where hundreds of holds overlap, a question about a window takes most
/// chunks whole.
/// </summary>
internal sealed class ChunkTotals
{
    /// <summary>Wide holds make many groups, and two that could have been one do no harm.</summary>
    private const int GroupsLookedBack = 16;

    private readonly Hold[] holds;
    private WavelengthGroup[]? groups;

    public ChunkTotals(Hold[] holds)
    {
        this.holds = holds;
        LastStart = holds[^1].Window.Start;
        FirstEnd = Instant.MaxValue;
        var failures = 0;
        foreach (ref readonly var hold in holds.AsSpan())
        {
            FirstEnd = Instant.Min(FirstEnd, hold.Window.End);
            Ceiling = Math.Max(Ceiling, hold.Ceiling);
            foreach (var failure in hold.Scenarios.Failures)
                failures = Math.Max(failures, failure + 1);
        }

        UnderFailure = new int[failures];
        foreach (ref readonly var hold in holds.AsSpan())
        {
            if (hold.Scenarios.IsAll)
                Always += hold.Width;
            foreach (var failure in hold.Scenarios.Failures)
                UnderFailure[failure] += hold.Width;
        }
    }

    public Instant LastStart { get; }

    public Instant FirstEnd { get; }

    /// <summary>The highest wavelength held, plus one.</summary>
    public int Ceiling { get; }

    /// <summary>The widths of those that are in use in every scenario.</summary>
    public int Always { get; }

    /// <summary>
    /// The widths of the shared backups that each failure calls on, up to the last that calls on any.
    /// </summary>
    public int[] UnderFailure { get; }

    public bool AllOverlap(Window window) => LastStart < window.End && FirstEnd > window.Start;

    /// <summary>Takes the wavelengths of those that are in use in any of some scenarios.</summary>
    public void AddWavelengthsTo(ref WavelengthSet taken, Scenarios scenarios)
    {
        groups ??= Group(holds);
        foreach (ref readonly var group in groups.AsSpan())
        {
            if (group.Scenarios.Meets(scenarios))
                taken.AddWord(group.Word, group.Bits);
        }
    }

    private static WavelengthGroup[] Group(Hold[] holds)
    {
        var groups = new List<WavelengthGroup>();
        foreach (ref readonly var hold in holds.AsSpan())
        {
            foreach (var wavelength in hold.Wavelengths)
                Add(groups, hold.Scenarios, wavelength);
        }
        return [.. groups];
    }

    private static void Add(List<WavelengthGroup> groups, Scenarios scenarios, int wavelength)
    {
        var word = WavelengthSet.WordOf(wavelength);
        for (var place = groups.Count - 1; place >= Math.Max(0, groups.Count - GroupsLookedBack); place--)
        {
            ref var group = ref CollectionsMarshal.AsSpan(groups)[place];
            if (group.Word == word && AreAlike(group.Scenarios, scenarios))
            {
                group.Bits |= 1UL << wavelength;
                return;
            }
        }
        groups.Add(new WavelengthGroup(scenarios, word, 1UL << wavelength));
    }

    private static bool AreAlike(Scenarios one, Scenarios other) =>
        one.IsAll == other.IsAll && one.Failures.AsSpan().SequenceEqual(other.Failures.AsSpan());

    /// <summary>One word of a <see cref="WavelengthSet"/>, as the holds with the same scenarios take it.</summary>
    private record struct WavelengthGroup(Scenarios Scenarios, int Word, ulong Bits);
}
