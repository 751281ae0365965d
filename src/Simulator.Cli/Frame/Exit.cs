namespace Simulator.Cli;

/// <summary>The exit codes.</summary>
internal static class Exit
{
    public const int Done = 0;

    /// <summary>A fault was found, or something failed on the way.</summary>
    public const int Failed = 1;

    /// <summary>Bad usage or input. Nothing was written.</summary>
    public const int BadInput = 2;
}
