using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>Generators for what is mostly absent, and shrinks towards absent.</summary>
internal static class Chance
{
    public static Gen<bool> OneIn(int count) => Gen.Int[1, count].Select(drawn => drawn == count);

    public static Gen<T?> OneIn<T>(int count, Gen<T> values) where T : struct =>
        Gen.Select(OneIn(count), values, (isPresent, value) => isPresent ? value : default(T?));

    /// <summary>No value stands twice, so the list may be shorter than was drawn.</summary>
    public static Gen<ImmutableArray<T>> ListOf<T>(Gen<T> values, int least, int most) =>
        values.Array[least, most].Select(drawn => drawn.Distinct().ToImmutableArray());
}
