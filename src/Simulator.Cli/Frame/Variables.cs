namespace Simulator.Cli;

/// <summary>The program's environment variables. An empty one counts as absent.</summary>
/// <param name="lookUp">Gives a variable by its full name.</param>
internal sealed class Variables(Func<string, string?> lookUp)
{
    public static Variables OfProcess { get; } = new(Environment.GetEnvironmentVariable);

    /// <summary>It is no flag, since anyone on the machine can read a command line.</summary>
    public string? Token => this["TOKEN"];

    public string[] Plugins => this["PLUGIN"]?.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>Any value will do, since this is read while an error is being told.</summary>
    public bool ShowsStackTraces => this["DEBUG"] is not null;

    private string? this[string name] => lookUp($"SLDSIM_{name}") is { Length: > 0 } value ? value : null;

    /// <summary><c>--band-size</c> is <c>SLDSIM_BAND_SIZE</c>.</summary>
    public string? ValueOf(Option option) => Flag.NamesOf(option)
        .Select(flag => this[Flag.Undashed(flag).Replace('-', '_').ToUpperInvariant()])
        .FirstOrDefault(value => value is not null);
}
