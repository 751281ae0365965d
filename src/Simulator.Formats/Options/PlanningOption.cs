using System.Text.Json;

namespace Simulator.Formats;

/// <summary>What an option is for. A plan lists its options in this order.</summary>
internal enum OptionRole
{
    /// <summary>It says what to plan for, or by what method.</summary>
    Goal,

    /// <summary>A plan can break it, so <c>verify</c> takes it too.</summary>
    Rule,

    /// <summary>It describes the switches, or their prices.</summary>
    Equipment,

    /// <summary>It steers the search, and so shapes the result.</summary>
    Search,

    /// <summary>It changes no result, so neither a plan nor a store records it.</summary>
    Speed,
}

/// <summary>When a plan's <c>options</c> hold an option.</summary>
internal enum InPlan
{
    /// <summary>It does not shape a plan, or has a place of its own in the file.</summary>
    Never,
    Always,
    UnlessDefault,
    WhenPlacingSwitches,

    /// <summary>In a daemon's plan, unless it has its default.</summary>
    WhenLive,
}

/// <summary>A row of <see cref="PlanningOptionTable"/>: one property of <see cref="PlanningOptions"/>.</summary>
/// <param name="name">The property's name in camel case, which is how a plan spells it.</param>
internal abstract class PlanningOption(string name)
{
    public string Name => name;

    /// <summary>Settings files, study files and the environment derive their spellings from it.</summary>
    public string Flag { get; init; } = FlagOf(name);

    /// <summary>A second name, which serves wherever the first does.</summary>
    public string? OtherFlag { get; init; }

    public required string Help { get; init; }

    public required OptionRole Role { get; init; }

    public InPlan InPlan { get; init; }

    /// <summary>Whether each use of the flag adds to the value. Otherwise, the last use holds.</summary>
    public bool IsRepeatable { get; init; }

    public abstract bool IsSwitch { get; }

    /// <inheritdoc cref="ValueSyntax{T}.Placeholder"/>
    public abstract string Placeholder { get; }

    /// <inheritdoc cref="ValueSyntax{T}.Wanted"/>
    public abstract string Wanted { get; }

    /// <inheritdoc cref="ValueSyntax{T}.Completions"/>
    public abstract IReadOnlyList<string> Completions { get; }

    /// <summary><c>bandSize</c> is <c>--band-size</c>.</summary>
    public static string FlagOf(string name) => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(name)}";

    /// <summary>The options with this one set from a text. Null if the text is no value for it.</summary>
    public abstract PlanningOptions? Parse(PlanningOptions options, string text);

    /// <summary>The options with this one set from a plan. A bad value leaves a fault.</summary>
    public abstract PlanningOptions Read(PlanningOptions options, Element value);

    /// <inheritdoc cref="ValueSyntax{T}.ToJson"/>
    public abstract object? ToJson(PlanningOptions options);
}

/// <inheritdoc/>
internal sealed class PlanningOption<T>(string name, ValueSyntax<T> syntax) : PlanningOption(name)
{
    public required Func<PlanningOptions, T> Get { get; init; }

    /// <summary>Is never given null.</summary>
    public required Func<PlanningOptions, T, PlanningOptions> Set { get; init; }

    public override bool IsSwitch => typeof(T) == typeof(bool?);

    public override string Placeholder => syntax.Placeholder;

    public override string Wanted => syntax.Wanted;

    public override IReadOnlyList<string> Completions => syntax.Completions;

    public override PlanningOptions? Parse(PlanningOptions options, string text) =>
        syntax.Parse(text) is { } value ? Set(options, value) : null;

    public override PlanningOptions Read(PlanningOptions options, Element value) =>
        Set(options, syntax.FromJson!(value));

    public override object? ToJson(PlanningOptions options) => syntax.ToJson(Get(options));
}
