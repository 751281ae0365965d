using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The options that say what may be added to a network, and at what price.</summary>
internal sealed class ExpansionFlags
{
    private const double LeastPrice = 1e-6;

    private static readonly ExpansionTerms Defaults = new();

    private readonly Option<double?> wavelengthPrice = Flag.Of(
        "--wavelength-price",
        ValueSyntax.Positive("PRICE"),
        $"What one more wavelength or slot on a span costs. [default: {Defaults.WavelengthPrice}]");

    private readonly Option<double?> kmPrice = Flag.Of(
        "--km-price",
        ValueSyntax.Positive("PRICE"),
        $"What each km of a candidate costs, unless it has a cost of its own. [default: {Defaults.KmPrice}]");

    private readonly Option<int?> wavelengthStep = Flag.Of(
        "--wavelength-step",
        ValueSyntax.Count("N", Limits.Wavelengths),
        $"Wavelengths or slots are added N at a time. [default: {Defaults.WavelengthStep}]");

    private readonly Option<int?> maxWavelengths = Flag.Of(
        "--max-wavelengths",
        ValueSyntax.Count("W", Limits.Wavelengths),
        "No fibre is widened beyond this. "
        + $"[default: the slots of the equipment's band, or else {Defaults.MaxWavelengths}]");

    public Option<string?> CandidatesPath { get; } =
        Flag.Text("--candidates", "SPANS", "A table of spans that could be built, which may have a column 'cost'.");

    public IEnumerable<Option> All => [CandidatesPath, kmPrice, wavelengthPrice, wavelengthStep, maxWavelengths];

    public Offers Read(Call call, Network network, ReadOptions reading)
    {
        var band = network.Optics.BandSlots;
        if (band is { } slots && !call.Has(maxWavelengths))
        {
            var width = Words.Count(slots, "slot");
            call.Note($"No fibre is widened beyond the equipment's band of {width}. {maxWavelengths.Name} lifts that.");
        }

        var terms = new ExpansionTerms
        {
            WavelengthPrice = PriceOf(call, wavelengthPrice) ?? Defaults.WavelengthPrice,
            KmPrice = PriceOf(call, kmPrice) ?? Defaults.KmPrice,
            WavelengthStep = call.Get(wavelengthStep) ?? Defaults.WavelengthStep,
            MaxWavelengths = call.Get(maxWavelengths) ?? band ?? Defaults.MaxWavelengths,
        };
        if (!call.Has(CandidatesPath))
            call.NoteIdle(kmPrice, "it prices the spans of --candidates");
        var candidates = call.Get(CandidatesPath) is { } path ? CandidateSpan.ReadAll(path, network, reading) : [];
        return new Offers(network, candidates, terms);
    }

    /// <summary>Costs are added up as decimals, in which a far smaller price would be nothing.</summary>
    private static decimal? PriceOf(Call call, Option<double?> price) => call.Get(price) < LeastPrice
        ? throw new CommandLineException($"{price.Name} must be at least {LeastPrice:0.######}.")
        : (decimal?)call.Get(price);
}
