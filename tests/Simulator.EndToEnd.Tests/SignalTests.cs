namespace Simulator.EndToEnd.Tests;

public class SignalTests : ProcessTestBase
{
    [Fact]
    public async Task A_verb_that_a_signal_ends_while_it_writes_leaves_no_file_behind()
    {
        var demo = Path.Combine(Folders.Repository, "config/demo");
        var output = Directory.CreateDirectory(Folder["out"]);
        var pipe = Folder["plan.pipe"];
        Child.Run("mkfifo", pipe).Succeed();
        string[] inputs = [Path.Combine(demo, "network.json"), Path.Combine(demo, "week.csv"), "--algorithm", "first-fit"];

        // The events are drafted first. Then it waits for ever to open the pipe, which nobody reads.
        var replay = Own(Executable.Start(["replay", .. inputs, "--events", Folder["out/events.jsonl"], "--out", pipe]));
        await Wait.Until(() => output.GetFiles().Any(draft => draft.Length > 0) || replay.HasExited);
        replay.Signal("TERM");

        Assert.NotEqual(0, replay.Finish().ExitCode);
        Assert.Empty(output.GetFiles());
    }
}
