namespace Simulator.Planning.Spectrum;

internal sealed partial class Occupancy
{
    /// <summary>What the past and the holds cost together. It says nothing of what was blocked.</summary>
    public Cost Cost => new()
    {
        Channels = Channels,
        Working = books.Sum(book => book.WorkingChannels),
        Spare = books.Sum(book => book.SpareChannels),
        Congestion = Congestion,
        Wavelengths = Options.Conversion == Conversion.None ? Wavelengths : null,
        Ports = PortCost,
    };

    /// <summary>
    /// The cost that moving circuits about can lower: the objective, or for <c>blocked</c> the channels that break its ties.
    /// </summary>
    public double Value => Options.Objective switch
    {
        Objective.Congestion => Congestion,
        Objective.Wavelengths => Wavelengths,
        Objective.Ports => PortCost!.Value,
        _ => Channels,
    };

    private int Channels => books.Sum(book => book.WorkingChannels + book.SpareChannels);

    private int Congestion => books.IsEmpty ? 0 : books.Max(book => book.Busiest);

    private int Wavelengths => books.IsEmpty ? 0 : books.Max(book => book.Wavelengths);
}
