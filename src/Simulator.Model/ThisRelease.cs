using System.Reflection;

namespace Simulator.Model;

/// <summary>The release that is running. All its libraries have one version.</summary>
internal static class ThisRelease
{
    /// <summary>Without the commit that it was built from.</summary>
    public static string Version { get; } = typeof(ThisRelease).Assembly
        .GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion.Split('+')[0];

    /// <summary>As reports, tables and plots name it.</summary>
    public static string Name => $"sldsim {Version}";
}
