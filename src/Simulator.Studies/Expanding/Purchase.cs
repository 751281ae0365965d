using System.Collections.Immutable;

namespace Simulator.Studies;

/// <summary>How many steps of each <see cref="Offer"/> are bought.</summary>
internal sealed record Purchase(ImmutableArray<int> Steps)
{
    public int this[Offer offer] => Steps[offer.Number];

    /// <summary>With so many steps of an offer, or as many as it has.</summary>
    public Purchase With(Offer offer, int steps) =>
        new(Steps.SetItem(offer.Number, Math.Clamp(steps, 0, offer.MostSteps)));

    public Purchase WithMore(Offer offer, int steps = 1) => With(offer, this[offer] + steps);

    public Purchase WithFewer(Offer offer, int steps = 1) => With(offer, this[offer] - steps);

    public Purchase Without(Offer offer) => With(offer, 0);

    public bool Equals(Purchase? other) => other is not null && Steps.SequenceEqual(other.Steps);

    public override int GetHashCode() => Steps.Aggregate(0, HashCode.Combine);
}
