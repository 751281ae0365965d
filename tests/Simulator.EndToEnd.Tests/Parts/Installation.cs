using System.Diagnostics;

namespace Simulator.EndToEnd.Tests;

/// <summary>
/// What was built, packed as for NuGet: the tool installed in an empty folder, and the example built against the libraries.
/// </summary>
public sealed class Installation : IDisposable
{
    private readonly ScratchFolder folder = new();

    // A version of its own, so that no package that was cached earlier can stand in.
    private readonly string version = $"0.0.0-test{Guid.NewGuid():N}";

    public Installation()
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name.StartsWith("debug", StringComparison.Ordinal)
            ? "Debug"
            : "Release";
        var cache = Dotnet("nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        var solution = Path.Combine(Folders.Repository, "Simulator.sln");
        string[] asBuilt = ["--no-build", "-c", configuration, "-p:PublishReadyToRun=false"];
        Dotnet(["pack", solution, .. asBuilt, "-o", folder["packages"], $"-p:PackageVersion={version}"]);
        Dotnet("tool", "install", "sldsim", "--tool-path", folder["tool"], "--source", folder["packages"], "--version", version);

        var example = Path.Combine(Folders.Repository, "examples", "algorithm");
        string[] offline = ["--source", folder["packages"], "--packages", folder["restored"], $"-p:RestoreFallbackFolders={cache}"];
        Dotnet(["build", example, "-o", folder["plugin"], $"-p:SldsimVersion={version}", .. offline, "--disable-build-servers"]);
    }

    public string Tool => Path.Combine(folder["tool"], "sldsim");

    public string Plugin => Path.Combine(folder["plugin"], "FewestHops.dll");

    public void Dispose() => folder.Dispose();

    private static string Dotnet(params string[] arguments)
    {
        var start = new ProcessStartInfo(Programs.Named("dotnet"), arguments);
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        return new Child(start).Succeed().Out;
    }
}
