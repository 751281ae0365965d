namespace Simulator.Cli;

/// <summary>A heading in a verb's help.</summary>
/// <param name="Place">Lower ones come first.</param>
internal sealed record OptionGroup(int Place, string Heading)
{
    public static OptionGroup Main { get; } = new(0, "Options");

    public static OptionGroup Terms { get; } = new(1, "Further terms");

    public static OptionGroup Sending { get; } = new(2, "Sending");

    public static OptionGroup Daemon { get; } = new(3, "The daemon");

    public static OptionGroup Feeding { get; } = new(4, "Inputs as commands");

    public static OptionGroup Planning { get; } = new(5, "Planning");

    public static OptionGroup Reading { get; } = new(6, "Reading files");

    public static OptionGroup Logging { get; } = new(7, "Logging");
}
