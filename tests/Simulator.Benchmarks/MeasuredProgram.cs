namespace Simulator.Benchmarks;

/// <summary>The <c>sldsim</c> that a benchmark starts.</summary>
internal static class MeasuredProgram
{
    /// <summary>A published program starts faster than the built one, so the first argument may be its path.</summary>
    public static void ChooseBy(string[] arguments)
    {
        if (arguments is [var path, ..])
            Executable.Path = Path.GetFullPath(path);
    }
}
