using System.Collections.Immutable;
using System.Diagnostics;
using System.Text.Json;

namespace Simulator.Cli;

/// <summary>
/// What <c>book</c> and <c>change</c> both ask for. The further terms follow <see cref="DemandTerms.Table"/>.
/// </summary>
internal sealed class TermFlags
{
    private const string TagsName = "tags";

    private static readonly ValueSyntax<ImmutableArray<string>?> IdList =
        new("ID,…", "some ids, with commas", ParseIds);

    private static readonly ValueSyntax<ImmutableArray<int>?> Wavelengths =
        new("N,…", WavelengthList.Wanted, WavelengthList.Parse);

    private readonly TermFlag[] terms = [.. DemandTerms.Table.Select(FlagOf)];

    private readonly Option<string[]> tags =
        Flag.Repeatable("--tag", "NAME=VALUE", "One of your own tags. Repeatable. A change replaces them all.");

    public TermFlags()
    {
        From.Aliases.Add("--set-up");
        To.Aliases.Add("--tear-down");
        For.Aliases.Add("--duration");
    }

    public Option<TypedTime?> From { get; } = CommonFlags.Time(
        "--from",
        $"The set-up, such as {TypedTime.Examples}: by the daemon's clock, in UTC unless said.");

    public Option<TypedTime?> To { get; } = CommonFlags.Time("--to", "The tear-down.");

    public Option<TimeSpan?> For { get; } = Flag.Of(
        "--for",
        ValueSyntax.Duration(mayBeZero: false),
        "How long it lasts. Together with --to, it may run at any time that has room before then.");

    public Option<int?> Lightpaths { get; } =
        Flag.Of("--lightpaths", ValueSyntax.Count("N", Limits.Wavelengths), "How many lightpaths.");

    public Option<Protection?> Protection { get; } =
        Flag.Choice<Protection>("--protection", "Whether it has a backup.");

    public Option<string[]> Clear { get; } =
        Flag.Repeatable("--clear", "TERM,…", "What to take back: a term such as avoid or pinned, or tags.");

    public IEnumerable<Option> Main => [From, To, For, Lightpaths, Protection, tags];

    public IEnumerable<Option> Further => terms.Select(term => term.Option);

    public DemandTerms Read(Call call) => Read(call, cleared: []);

    /// <summary>With the void values that make a change drop the terms which <see cref="Clear"/> names.</summary>
    public (DemandTerms Terms, JsonElement? Tags) ReadChange(Call call)
    {
        string[] known = [.. terms.Select(term => term.Name), TagsName];
        var lists = call.Get(Clear) ?? [];
        string[] cleared = [.. lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))];
        if (cleared.Except(known).FirstOrDefault() is { } unknown)
            throw new CommandLineException(Flag.Fault(Clear.Name, $"any of {Names.List(known)}", unknown));

        JsonElement? noTags = cleared.Contains(TagsName) ? JsonElement.Parse("{}") : null;
        return (Read(call, cleared), Tags(call) ?? noTags);
    }

    /// <summary>Null if none is given.</summary>
    public JsonElement? Tags(Call call)
    {
        var named = new Dictionary<string, string>();
        foreach (var tag in call.Get(tags) ?? [])
        {
            if (tag.Split('=', 2) is not [{ Length: > 0 } name, var value])
                throw new CommandLineException(Flag.Fault(tags.Name, "NAME=VALUE", tag));
            named[name] = value;
        }

        return named.Count == 0 ? null : JsonSerializer.SerializeToElement(named, Contracts.MessageJson.Options);
    }

    private static TermFlag FlagOf(DemandTerm term)
    {
        // As a planning option, --wavelengths is a count.
        var name = Flag.Dashed(JsonNamingPolicy.KebabCaseLower.ConvertName(term.Header));
        var help = term.NeedsModes ? $"{term.Label}, in a network with modes." : $"{term.Label}.";
        return term switch
        {
            FlagTerm flag => Of(Flag.Switch(name, help), (all, isSet) => flag.Set(all, isSet), none: false),
            NumberTerm number => Of(Flag.Of(name, SyntaxOf(number), help), number.Set, none: double.PositiveInfinity),
            NameTerm id => Of(Flag.Text(name, "ID", help), id.Set, none: ""),
            IdsTerm list => Of(Flag.Of(name, IdList, help), list.Set, ImmutableArray<string>.Empty),
            WavelengthsTerm list => Of(Flag.Of(name, Wavelengths, help), list.Set, ImmutableArray<int>.Empty),
            _ => throw new UnreachableException($"No flag can hold a {term.GetType().Name}."),
        };

        static TermFlag Of<T>(Option<T> option, Func<DemandTerms, T, DemandTerms> set, T none) =>
            new(option, (all, call) => set(all, call.Get(option)!), all => set(all, none));
    }

    private static ValueSyntax<double?> SyntaxOf(NumberTerm term) => ValueSyntax.Positive(term.IsKm ? "KM" : "X");

    private static ImmutableArray<string>? ParseIds(string text)
    {
        ImmutableArray<string> ids = [.. text.Split(',', StringSplitOptions.TrimEntries)];
        return ids.Contains("") ? null : ids;
    }

    private DemandTerms Read(Call call, string[] cleared)
    {
        var all = new DemandTerms();
        foreach (var term in terms)
        {
            var isGiven = call.Has(term.Option);
            var isCleared = cleared.Contains(term.Name);
            if (isGiven && isCleared)
                throw new CommandLineException($"{term.Option.Name} is both given and cleared.");
            if (isGiven)
                all = term.Set(all, call);
            if (isCleared)
                all = term.Clear(all);
        }

        return all;
    }

    private sealed record TermFlag(
        Option Option,
        Func<DemandTerms, Call, DemandTerms> Set,
        Func<DemandTerms, DemandTerms> Clear)
    {
        public string Name => Flag.Undashed(Option.Name);
    }
}
