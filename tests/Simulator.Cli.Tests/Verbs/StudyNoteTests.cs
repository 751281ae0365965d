namespace Simulator.Cli.Tests;

/// <summary>A study says what its runs really were, and what its file asked for in vain.</summary>
public sealed class StudyNoteTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_row_of_a_table_names_its_own_options_and_a_plot_those_that_its_runs_share()
    {
        await Run("""
            "with": {"count": 12, "algorithm": "tabu"},
            "vary": {"count": [3, 4], "set.iterations": [1, 2]},
            "show": [{"name": "v", "measure": "channels", "where": {"set.iterations": 2}}]
            """);

        var options = File.ReadLines(folder["out/x.v.csv"]).Skip(1).Select(line => line.Split(',')[^1]);
        Assert.Equal(
            ["network=usa7 count=3 algorithm=tabu set.iterations=2", "network=usa7 count=4 algorithm=tabu set.iterations=2"],
            options);
        Assert.Contains("Options: network=usa7 algorithm=tabu set.iterations=2.", Text("x.v.svg"));
    }

    [Fact]
    public async Task A_plot_says_what_its_named_levels_and_its_reference_set()
    {
        await Run("""
            "with": {"algorithm": "shortest"},
            "vary": {"count": [{"name": "few", "count": 3}, {"name": "some", "count": 5}, {"name": "many", "count": 9}]},
            "show": [{"name": "v", "measure": "channels", "against": {"count": "few"}}]
            """);

        Assert.Contains("some: count=5. many: count=9. Against few: count=3.", Text("x.v.svg"));
    }

    [Fact]
    public async Task A_factor_that_replaces_another_s_value_is_pointed_out()
    {
        var run = await Run("""
            "vary": {"paths": [2, 3], "method": [{"name": "wide", "paths": 5}]}
            """, "--check");

        Assert.Contains("the factor 'method' replaces the paths that the factor 'paths' sets", run.Error);
    }

    [Fact]
    public async Task A_factor_that_changes_nothing_is_pointed_out()
    {
        var run = await Run("""
            "with": {"algorithm": "shortest"}, "vary": {"count": [3, 9], "disjoint": ["span", "node"]}
            """);

        Assert.Contains("the factor 'disjoint' changed no figure", run.Error);
        Assert.DoesNotContain("'count'", run.Error);
    }

    [Fact]
    public async Task A_study_that_is_cut_down_keeps_the_source_s_figures_for_what_is_left()
    {
        var run = await Run("""
            "with": {"algorithm": "shortest"},
            "vary": {"lightpaths": [1], "count": [3]},
            "show": [{"name": "v", "measure": "channels",
                      "source": {"name": "Them", "values": {"count 3": {"1": 77, "2": 88}, "count 5": {"1": 99}}}}]
            """);

        Assert.Contains(",77,", Text("x.v.csv"));
        Assert.Contains("a source's row '2' is left out, since the table has only '1'", run.Error);
        Assert.Contains("a source's column 'count 5' is left out", run.Error);
    }

    [Fact]
    public async Task A_view_with_nothing_to_show_says_so_and_leaves_no_older_files()
    {
        const string Study = """
            "with": {"algorithm": "shortest"}, "vary": {"count": [3, 4]}, "show": [{"name": "v", "measure": "MEASURE"}]
            """;
        await Run(Study.Replace("MEASURE", "channels"));
        Assert.Equal(2, Directory.GetFiles(folder["out"], "x.v.*").Length);

        var run = await Run(Study.Replace("MEASURE", "band-in-out"));

        Assert.All([run.Error, Text("report.html")], text => Assert.Contains("none of its runs has its measure", text));
        Assert.Empty(Directory.GetFiles(folder["out"], "x.v.*"));
    }

    [Fact]
    public async Task Asking_for_a_quick_size_that_is_not_there_gets_a_note()
    {
        var run = await Run("\"seeds\": 2", "--check", "--quick");

        Assert.Contains("--quick changes nothing", run.Error);
    }

    private async Task<Sldsim> Run(string experiment, params string[] options)
    {
        var study = $$"""{"with": {"network": "usa7"}, "experiments": [{"name": "x", {{experiment}} }]}""";
        var run = await Sldsim.Run(["study", folder.Write("mine.json", study), "--out", folder["out"], .. options]);
        Assert.Equal(0, run.Exit);
        return run;
    }

    private string Text(string name) => File.ReadAllText(folder[$"out/{name}"]);
}
