namespace Simulator.Studies;

/// <summary>
/// What can be bought for one span, in steps. A candidate's first step builds it. Every other step adds wavelengths.
/// </summary>
/// <param name="Number">Its place in <see cref="Offers.All"/>.</param>
/// <param name="Wavelengths">What it has before any are added. Null is no limit.</param>
/// <param name="BuildingCost">Null for a span that is there already.</param>
internal sealed record Offer(int Number, Span Span, int? Wavelengths, decimal? BuildingCost, ExpansionTerms Terms)
{
    public bool IsCandidate => BuildingCost is not null;

    public int MostSteps => StepsToBuild + StepsFor(Room);

    private int StepsToBuild => IsCandidate ? 1 : 0;

    private int Room => Math.Max(0, (Terms.MaxWavelengths - Wavelengths) ?? 0);

    public bool ExistsAfter(int steps) => steps >= StepsToBuild;

    /// <summary>The steps that add at least so many wavelengths.</summary>
    public int StepsFor(int wavelengths) => (wavelengths + Terms.WavelengthStep - 1) / Terms.WavelengthStep;

    public int WavelengthsAddedBy(int steps) => Math.Clamp((steps - StepsToBuild) * Terms.WavelengthStep, 0, Room);

    public decimal CostOf(int steps) =>
        steps == 0 ? 0 : (BuildingCost ?? 0) + WavelengthsAddedBy(steps) * Terms.WavelengthPrice;

    /// <summary>A span that gets nothing goes on following the network's count.</summary>
    public Span SpanAfter(int steps) =>
        steps == 0 ? Span : Span with { Wavelengths = Wavelengths + WavelengthsAddedBy(steps) };
}
