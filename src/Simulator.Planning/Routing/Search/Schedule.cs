namespace Simulator.Planning;

/// <summary>How the climate changes over an annealing: it cools, and the soft maximum sharpens towards the true one.</summary>
internal sealed record Schedule(Climate First, Climate Last)
{
    public static Schedule For(LoadModel model)
    {
        var size = model.MeanSize;
        return new(new(1 / size, 0.1 * size, 0.5), new(8 / size, 0.005 * size, 8));
    }

    /// <param name="progress">From 0 to 1.</param>
    public Climate At(double progress) => new(
        PortableMath.Between(First.Sharpness, Last.Sharpness, progress),
        PortableMath.Between(First.Temperature, Last.Temperature, progress),
        PortableMath.Between(First.OverflowPrice, Last.OverflowPrice, progress),
        First.MovePrice + (Last.MovePrice - First.MovePrice) * progress);
}
