namespace Simulator.Engine.Tests;

/// <summary>The rules of one kind of spectrum, applied by looking at every holding each time.</summary>
internal abstract class NaiveSpectrum(IReadOnlyList<Holding> held)
{
    public IReadOnlyList<Holding> Held => held;

    public static NaiveSpectrum Of(StreamState stream, PlanningOptions options, IEnumerable<Holding> holdings) =>
        options switch
        {
            _ when stream.Network.HasModes => new NaiveSlots(stream.Network, [.. holdings]),
            { Objective: Objective.Ports, BandSize: not null } => new NaiveBands(stream, [.. holdings]),
            { Conversion: Conversion.Full } => new NaiveConversion(stream.Network, [.. holdings]),
            _ => new NaiveContinuity(stream.Network, options.Drop, [.. holdings]),
        };

    /// <summary>Whether the engine is bound to find channels for a holding: any, or those that it names.</summary>
    public abstract bool HasRoomFor(Holding wanted);

    /// <summary>Whether one of <see cref="Held"/> can have its channels beside all the others.</summary>
    public abstract bool Fits(Holding holding);

    protected List<Holding> On(Fibre fibre) => [.. held.Where(holding => holding.Crosses(fibre))];
}
