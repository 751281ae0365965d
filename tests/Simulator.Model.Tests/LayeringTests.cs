using System.Xml.Linq;

namespace Simulator.Model.Tests;

public class LayeringTests
{
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Model"] = "",
        ["Planning"] = "Model",
        ["Contracts"] = "Model",
        ["Client"] = "Model Contracts",
        ["Engine"] = "Model Planning Contracts",
        ["Formats"] = "Model Contracts",
        ["Storage"] = "",
        ["Daemon"] = "Model Planning Contracts Client Engine Formats Storage",
        ["Reports"] = "Model",
        ["Dashboard"] = "Model Planning Contracts Client Engine Formats Storage Daemon Reports",
        ["Studies"] = "Model Planning Contracts Engine Formats Reports",
        ["Cli"] = "Model Planning Contracts Client Engine Formats Storage Daemon Dashboard Studies",
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Source("")).Select(folder => Path.GetExtension(folder).TrimStart('.'))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Uses_point_towards_the_model(string project)
    {
        var file = XDocument.Load(Source($"Simulator.{project}/Simulator.{project}.csproj"));
        var paths = file.Descendants("ProjectReference").Select(reference => (string)reference.Attribute("Include")!);
        var used = paths.Select(path => Path.GetFileName(path).Split('.')[1]);

        Assert.Empty(used.Except(MayUse[project].Split(' ')));
    }

    [Fact]
    public void The_engine_has_no_clock_thread_or_file()
    {
        const string Impure =
            @"\b(UtcNow|DateTime(Offset)?\.Now|Stopwatch|TimeProvider|Task|Thread|Random|File|Console)\b";

        Assert.All(SourceFiles("Engine"), file => Assert.DoesNotMatch(Impure, File.ReadAllText(file)));
    }

    private static IEnumerable<string> SourceFiles(string project) => Directory
        .GetFiles(Source($"Simulator.{project}"), "*", SearchOption.AllDirectories)
        .Where(file => Path.GetExtension(file) is ".cs" or ".razor" or ".csproj");

    private static string Source(string path) => Path.Combine(Folders.Repository, "src", path);
}
