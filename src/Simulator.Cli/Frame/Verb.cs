namespace Simulator.Cli;

/// <summary>
/// One job of the program. Its constructor adds its arguments and options, and <see cref="VerbList"/> lists it.
/// </summary>
internal abstract class Verb(string name) : Command(name)
{
    private readonly Dictionary<Option, OptionGroup> groups = [];

    /// <summary>Whether it takes <c>--plugin</c>.</summary>
    public virtual bool RunsAlgorithms => Options.Any(option => option.Name == "--algorithm");

    /// <summary>Returns the exit code. Bad input and failures are thrown, with a message for the user.</summary>
    public abstract Task<int> Run(Call call);

    /// <summary>Under which heading the help lists an option.</summary>
    public OptionGroup GroupOf(Option option) => groups.GetValueOrDefault(option, OptionGroup.Main);

    public void AddGroup(OptionGroup group, params IEnumerable<Option> options)
    {
        foreach (var option in options)
        {
            Add(option);
            groups[option] = group;
        }
    }

    /// <summary>The help lists them in this order.</summary>
    protected void AddOptions(params IEnumerable<Option> options) => AddGroup(OptionGroup.Main, options);
}
