using System.CommandLine.Parsing;

namespace Simulator.Cli.Tests;

public sealed class HelpTests
{
    [Fact]
    public async Task With_no_arguments_the_program_lists_its_verbs_in_groups()
    {
        var run = await Sldsim.Run();

        Assert.Equal(0, run.Exit);
        Assert.Contains("\nDaily work on a daemon:\n  status ", run.Out);
        Assert.All(new VerbList().Verbs, verb => Assert.Contains($"\n  {verb.Name} ", run.Out));
        Assert.Equal((await Sldsim.Run("plan", "--help")).Out, (await Sldsim.Run("help", "plan")).Out);
    }

    [Fact]
    public async Task Every_help_fits_80_columns_and_has_its_options_and_examples_that_parse()
    {
        var root = Application.Root(new VerbList().Verbs);
        var verbs = root.Subcommands.SelectMany(verb => verb.Subcommands.Prepend(verb)).Prepend(root);

        foreach (var verb in verbs)
        {
            var help = await Sldsim.Run([.. HelpPage.PathOf(verb).Split(' ')[1..], "--help"]);

            var lines = help.Out.Split('\n');
            Assert.All(lines, line => Assert.True(line.Length <= 80, line));
            Assert.All(verb.Options.Where(option => !option.Hidden), option => Assert.Contains(option.Name, help.Out));
            var examples = lines.SkipWhile(line => line != "Examples:").Skip(1).TakeWhile(line => line != "").ToList();
            Assert.NotEmpty(examples);
            foreach (var example in examples)
            {
                var words = CommandLineParser.SplitCommandLine(example.Replace('\'', '"')).Skip(1);
                CommandLineCheck.Run(OptionSource.Parse(root, [.. words]));
            }
        }
    }
}
