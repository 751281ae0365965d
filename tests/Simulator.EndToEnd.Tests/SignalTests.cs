namespace Simulator.EndToEnd.Tests;

public class SignalTests : ProcessTestBase
{
    [Fact]
    public async Task A_verb_that_a_signal_ends_while_it_writes_leaves_no_file_behind()
    {
        var output = Directory.CreateDirectory(Folder["out"]);
        var pipe = Folder["plan.pipe"];
        Child.Run("mkfifo", pipe).Succeed();
        string[] inputs = [Cities, InRepository("config/demo/week.csv"), "--algorithm", "first-fit"];
        string[] outputs = ["--events", Folder["out/events.jsonl"], "--out", pipe];

        // The events are drafted first. Then it waits for ever to open the pipe, which nobody reads.
        var replay = Own(Executable.Start(["replay", .. inputs, .. outputs]));
        await Wait.Until(() => output.GetFiles().Any(draft => draft.Length > 0) || replay.HasExited);
        replay.Signal("TERM");

        Assert.NotEqual(0, replay.Finish().ExitCode);
        Assert.Empty(output.GetFiles());
    }
}
