using System.Diagnostics;

namespace Simulator.EndToEnd.Tests;

/// <summary>
/// What was built, packed as for NuGet: the tool installed in an empty folder, and the examples built against the
/// libraries. Each is made once, when it is first needed.
/// </summary>
public sealed class Installation : IDisposable
{
    private readonly ScratchFolder folder = new();

    // A version of its own, so that no package that was cached earlier can stand in.
    private readonly string version = $"0.0.0-test{Guid.NewGuid():N}";

    public string Tool => field ??= InstallTool();

    public string Plugin => $"{Example("FewestHops")}.dll";

    private string Packages => field ??= Pack();

    private string Examples => field ??= BuildExamples();

    /// <summary>The program that an example's project makes.</summary>
    public string Example(string project) => Path.Combine(Examples, "bin", project, "debug", project);

    public void Dispose() => folder.Dispose();

    private static string Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo(Programs.Named("dotnet"), arguments);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return new Child(start).Succeed().Out;
    }

    private string Pack()
    {
        var isDebug = new DirectoryInfo(AppContext.BaseDirectory).Name.StartsWith("debug", StringComparison.Ordinal);
        var solution = Path.Combine(Folders.Repository, "Simulator.sln");
        string[] asBuilt = ["--no-build", "-c", isDebug ? "Debug" : "Release", "-p:PublishReadyToRun=false"];
        Dotnet(["pack", solution, .. asBuilt, "-o", folder["packages"], $"-p:PackageVersion={version}"]);
        return folder["packages"];
    }

    private string InstallTool()
    {
        Dotnet("tool", "install", "sldsim", "--tool-path", folder["tool"], "--source", Packages, "--version", version);
        return Path.Combine(folder["tool"], "sldsim");
    }

    private string BuildExamples()
    {
        var cache = Dotnet("nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        var solution = Path.Combine(Folders.Repository, "examples", "Examples.slnx");
        string[] offline =
            ["--source", Packages, "--packages", folder["restored"], $"-p:RestoreFallbackFolders={cache}"];
        string[] output = ["--artifacts-path", folder["examples"]];
        Dotnet(["build", solution, .. output, $"-p:SldsimVersion={version}", .. offline, "--disable-build-servers"]);
        return folder["examples"];
    }
}
