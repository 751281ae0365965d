using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Simulator.Testing;

/// <summary>Waits for something that another thread or process brings about.</summary>
public static class Wait
{
    /// <summary>Long enough for a slow, busy machine. Only a test that fails waits it out.</summary>
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static Task Until(Func<bool> holds, [CallerArgumentExpression(nameof(holds))] string what = "") =>
        Until(() => Task.FromResult(holds()), what);

    public static async Task Until(Func<Task<bool>> holds, [CallerArgumentExpression(nameof(holds))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        while (!await holds())
        {
            if (waited.Elapsed > Patience)
                throw new TimeoutException($"This never came to hold: {what}");
            await Task.Delay(20);
        }
    }
}
