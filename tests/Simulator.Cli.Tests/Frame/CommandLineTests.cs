namespace Simulator.Cli.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Square square = new();

    public void Dispose() => square.Dispose();

    [Theory]
    [InlineData("pln", "There is no command 'pln'. The nearest name is 'plan'.")]
    [InlineData("pln --seed 3", "There is no command 'pln'. The nearest name is 'plan'.")]
    [InlineData("frobnicate --json", "There is no command 'frobnicate'. See 'sldsim --help'.")]
    [InlineData("frobnicate --help", "There is no command 'frobnicate'. See 'sldsim --help'.")]
    [InlineData("token ad x --role viewer", "There is no command 'ad'. The nearest name is 'add'. See 'sldsim token --help'.")]
    [InlineData("--verbose", "There is no option '--verbose'.")]
    [InlineData("plan a.json b.csv --colour", "There is no option '--colour'. See 'sldsim plan --help'.")]
    [InlineData("plan a.json b.csv --algo tabu", "There is no option '--algo'. The nearest name is '--algorithm'.")]
    [InlineData("status", "Say where the daemon is")]
    [InlineData("book A B --for 2h --from soon", "--from must be a time such as now, +2h")]
    [InlineData("plan a.json", "DEMANDS is missing.")]
    [InlineData("plan --sed 3 a.json b.csv", "There is no option '--sed'. The nearest name is '--seed'.")]
    [InlineData("plan a.json b.csv --paths 0", "--paths must be a whole number from 1 to 1000, or all, and is '0'.")]
    [InlineData("plan a.json b.csv --protection full", "--protection must be none, dedicated or shared, and is 'full'.")]
    [InlineData("plan a.json b.csv --effort NaN", "--effort must be a number above 0")]
    [InlineData("plan a.json b.csv --time-zone Mars/Olympus", "--time-zone must be a time zone")]
    [InlineData("plan a.json b.csv --step 5", "--step must be a length of time")]
    [InlineData("plan - -", "Only one input can come from standard input")]
    [InlineData("plan no-such.json b.csv", "no-such.json: there is no such file.")]
    [InlineData("convert a.gml --out b.txt", "--out must end in .json or .graphml")]
    public async Task A_bad_command_line_gets_exit_2_and_one_line(string arguments, string message)
    {
        var run = await Sldsim.Run(arguments.Split(' '));

        Assert.Equal((2, ""), (run.Exit, run.Out));
        Assert.StartsWith(message, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task Options_may_come_first_and_the_last_of_a_repeated_one_holds()
    {
        string[] options = ["--algorithm", "auto", "--seed", "1", "--out", square.Plan, "--seed", "-7"];

        var run = await Sldsim.Run(["plan", .. options, square.Network, square.Demands]);

        Assert.Equal((0, ""), (run.Exit, run.Error));
        Assert.Contains("\"seed\":-7", File.ReadAllText(square.Plan));
    }

    [Fact]
    public async Task An_output_may_not_replace_an_input()
    {
        var before = File.ReadAllText(square.Demands);

        var run = await square.RunPlan("--out-circuits", square.Demands);

        Assert.Equal((2, before), (run.Exit, File.ReadAllText(square.Demands)));
    }

    [Fact]
    public async Task One_output_that_cannot_be_written_leaves_none()
    {
        var run = await square.RunPlan("--out-links", square.Folder["nowhere/links.csv"]);

        Assert.Equal(2, run.Exit);
        Assert.Contains("its folder does not exist", run.Error);
        var files = Directory.GetFiles(square.Folder.Root).Select(Path.GetFileName);
        Assert.Equal(["demands.csv", "network.json"], files.Order());
    }
}
