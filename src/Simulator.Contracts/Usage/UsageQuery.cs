namespace Simulator.Contracts;

/// <summary>What <c>usage</c> and <c>GET /usage</c> are asked.</summary>
/// <param name="By">The keys that rows are told apart by.</param>
internal sealed record UsageQuery(ImmutableArray<string> By)
{
    public const string Link = "link";
    public const string Day = "day";
    public const string Week = "week";
    public const string Owner = "owner";
    public const string Keys = $"{Link}, {Day}, {Week}, {Owner} and {TagPrefix}NAME";

    private const string TagPrefix = "tag:";

    public Instant? From { get; init; }

    public Instant? To { get; init; }

    public bool WantsHeatMap { get; init; }

    public bool IsByLink => By.Contains(Link);

    /// <summary>The names of a row's keys.</summary>
    public ImmutableArray<string> Columns =>
        [.. By.SelectMany(key => key == Link ? ["span", "from", "to"] : new[] { key })];

    /// <summary>The tag that a key reads, if it reads one.</summary>
    public static string? TagOf(string key) =>
        key.StartsWith(TagPrefix, StringComparison.Ordinal) ? key[TagPrefix.Length..] : null;

    /// <summary>Whether a key's value comes with the demand, as its owner and its tags do.</summary>
    public static bool IsOfDemand(string key) => key == Owner || TagOf(key) is not null;

    /// <param name="by">Lists with commas. With none, rows are by link.</param>
    /// <param name="prefix">What the user writes before a parameter's name.</param>
    /// <exception cref="FormatException">With a sentence for the user.</exception>
    public static UsageQuery Parse(IEnumerable<string> by, string? from, string? to, string prefix)
    {
        var keys = by.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)).DefaultIfEmpty(Link);
        var query = new UsageQuery([.. keys.Distinct()])
        {
            From = ParseLimit(from, $"{prefix}from"),
            To = ParseLimit(to, $"{prefix}to"),
        };

        if (query.By.FirstOrDefault(key => !IsKey(key)) is { } unknown)
            throw new FormatException($"{prefix}by takes any of {Keys}, and {Words.Quote(unknown)} is none of them.");
        if (query.To <= query.From)
        {
            throw new FormatException(
                $"{prefix}to must be after {prefix}from: a range holds its start and not its end.");
        }

        return query;
    }

    public string ToQueryString() => QueryText.Of(
        ("by", string.Join(',', By)),
        ("from", From?.ToString()),
        ("to", To?.ToString()),
        ("heatMap", WantsHeatMap ? "true" : null));

    /// <summary>A date stands for its first instant in UTC.</summary>
    /// <exception cref="FormatException">With a sentence for the user.</exception>
    public static Instant? ParseLimit(string? text, string name)
    {
        if (text is null)
            return null;
        if (Instant.TryParse(text, out var instant) || Instant.TryParse($"{text}T00:00Z", out instant))
            return instant;

        throw new FormatException(
            $"{name} must be a date such as 2030-01-07 or an instant such as 2030-01-07T08:00:00Z, "
            + $"and is {Words.Quote(text)}.");
    }

    private static bool IsKey(string key) => key is Link or Day or Week or Owner || TagOf(key) is { Length: > 0 };
}
