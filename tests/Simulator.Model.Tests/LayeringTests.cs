using System.Xml.Linq;

namespace Simulator.Model.Tests;

public class LayeringTests
{
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Model"] = "",
        ["Planning"] = "Model",
        ["Contracts"] = "Model",
        ["Engine"] = "Model Planning Contracts",
        ["Formats"] = "Model Contracts",
        ["Storage"] = "Model Contracts",
        ["Daemon"] = "Model Planning Contracts Engine Formats Storage",
        ["Reports"] = "Model",
        ["Dashboard"] = "Reports Model Planning Contracts Engine Formats Storage Daemon",
        ["Studies"] = "Reports Model Planning Contracts Engine Formats",
        ["Cli"] = "Model Planning Contracts Engine Formats Storage Daemon Dashboard Studies",
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Source("")).Select(folder => Path.GetExtension(folder).TrimStart('.'))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void Uses_point_towards_the_model(string project)
    {
        var references = XDocument.Load(Source($"Simulator.{project}/Simulator.{project}.csproj")).Descendants("ProjectReference");
        var used = references.Select(reference => Path.GetFileNameWithoutExtension((string)reference.Attribute("Include")!).Split('.')[1]);

        Assert.Empty(used.Except(MayUse[project].Split(' ')));
    }

    [Fact]
    public void The_engine_has_no_clock_thread_or_file() => Assert.All(
        Directory.GetFiles(Source("Simulator.Engine"), "*.cs", SearchOption.AllDirectories),
        file =>
            Assert.DoesNotMatch(
                @"\b(UtcNow|DateTime(Offset)?\.Now|Stopwatch|TimeProvider|Task|Thread|Random|File|Console)\b", File.ReadAllText(file)));

    private static string Source(string path) => Path.Combine(Folders.Repository, "src", path);
}
