using CsCheck;

namespace Simulator.Engine.Tests;

/// <summary>Generators for what is mostly absent, and shrinks towards absent.</summary>
internal static class Chance
{
    public static Gen<bool> OneIn(int count) => Gen.Int[1, count].Select(drawn => drawn == count);

    public static Gen<T?> OneIn<T>(int count, Gen<T> values) where T : struct =>
        Gen.Select(OneIn(count), values, (isPresent, value) => isPresent ? value : default(T?));
}
