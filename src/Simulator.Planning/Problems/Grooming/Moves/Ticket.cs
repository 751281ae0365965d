namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// How a passenger travels: its itinerary, and the groups that it rides, first on its working route and then on its backup.
/// </summary>
internal sealed class Ticket
{
    public Itinerary Itinerary { get; set; } = null!;

    public List<Carriage> Carriages { get; } = [];

    public void CopyFrom(Ticket other)
    {
        Itinerary = other.Itinerary;
        Carriages.Clear();
        Carriages.AddRange(other.Carriages);
    }

    public bool IsSameAs(Ticket other) => Carriages.SequenceEqual(other.Carriages);
}
