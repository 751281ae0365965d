namespace Simulator.Studies;

/// <summary>
/// How many lightpaths or Gbit/s each demand has: a uniform draw or, where both ends are equal,
/// as near to that mean as whole numbers allow.
/// </summary>
internal sealed record Sizes(double Least, double Most)
{
    public int[] Draw(int count, ref Dice dice)
    {
        var sizes = new int[count];
        for (var index = 0; index < count; index++)
        {
            sizes[index] = Least < Most
                ? (int)Least + dice.Next((int)(Most - Least) + 1)
                : (int)(RoundedTotal(index + 1) - RoundedTotal(index));
        }
        return sizes;
    }

    private long RoundedTotal(int count) => (long)Math.Floor(count * Least + 0.5);
}
