namespace Simulator.Planning.Problems.Routing;

/// <summary>
/// The different things that the options of a <see cref="CandidateSet"/> add to one peak. One may be nothing.
/// </summary>
/// <param name="Rows">For each contribution, its places in <see cref="CandidateSet.Rows"/>.</param>
/// <param name="OfOption">For each option, the number of its contribution.</param>
internal sealed record PeakContributions(int Peak, int[][] Rows, int[] OfOption)
{
    public int Count => Rows.Length;

    /// <summary>For each peak that the choice among some candidates can change.</summary>
    public static PeakContributions[] Of(CandidateSet candidates) =>
        Array.ConvertAll(candidates.Peaks, peak => To(peak, candidates));

    private static PeakContributions To(int peak, CandidateSet candidates)
    {
        var distinct = new List<int[]>();
        var ofOption = new int[candidates.Options.Length];
        for (var option = 0; option < ofOption.Length; option++)
        {
            var rows = Array.FindAll(candidates.RowsOf[option], place => candidates.Rows[place].Peak == peak);
            var known = distinct.FindIndex(other => other.AsSpan().SequenceEqual(rows));
            ofOption[option] = known < 0 ? distinct.Count : known;
            if (known < 0)
                distinct.Add(rows);
        }

        return new PeakContributions(peak, [.. distinct], ofOption);
    }
}
