namespace Simulator.EndToEnd.Tests;

public sealed class ReferenceCaseTests
{
    [Fact]
    public void The_independent_cases_hold()
    {
        using var checker = Child.Run(Programs.Python, "-B", Folders.Shared("check/cases.py"), Executable.Path);
        Assert.True(checker.ExitCode == 0, checker.Out + checker.Error);
        Assert.Matches(@"^(\d+) of \1 cases hold", checker.Lines.Last());
    }
}
