namespace Simulator.EndToEnd.Tests;

[Collection<OwnServers>]
public class StudyTests(PrivateRabbit rabbit) : ProcessTestBase
{
    private const string Study = """
        {"with": {"network": "nsfnet", "wavelengths": 12}, "experiments": [
          {"name": "plans", "with": {"count": 20, "effort": 0.1},
           "vary": {"algorithm": ["tabu", "sequential"]}, "seeds": 8},
          {"name": "weeks", "run": "replay", "with": {"shape": "week", "count": 40},
           "vary": {"lead": ["1h", "all"]}, "seeds": 2},
          {"name": "loads", "run": "simulate", "with": {"algorithm": "first-fit", "requests": 5000},
           "vary": {"erlangs": [150, 200]}, "seeds": 2}
        ]}
        """;

    [Fact]
    public async Task A_study_waits_for_workers_outlives_one_of_them_and_ends_as_it_does_alone()
    {
        var broker = On(rabbit.Start());
        var file = Folder.Write("study.json", Study);
        var spread = Own(Executable.Start(["study", file, "--out", Folder["spread"], .. broker]));
        await Wait.Until(() => spread.Error.Contains("no worker") || spread.HasExited);

        var doomed = Own(Executable.Start(["worker", .. broker]));
        await Wait.Until(() => doomed.Error.Contains("Finished a trial") || doomed.HasExited);
        doomed.Kill();
        Own(Executable.Start(["worker", .. broker]));
        spread.Succeed();
        Executable.Run("study", file, "--out", Folder["alone"]).Succeed();

        string[] results = ["plans.channels.csv", "weeks.channels.csv", "weeks.blocking.svg", "loads.blocking.csv"];
        foreach (var name in results)
            Assert.Equal(File.ReadAllText(Folder[$"alone/{name}"]), File.ReadAllText(Folder[$"spread/{name}"]));
    }
}
