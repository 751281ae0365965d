namespace Simulator.Dashboard;

/// <summary>One line of a what-if.</summary>
public sealed class Consequence
{
    private readonly string text;

    internal Consequence(Tone tone, string text)
    {
        Tone = tone;
        this.text = text;
    }

    internal Tone Tone { get; }

    /// <summary>The demands or spans that it befalls: all of them.</summary>
    internal IReadOnlyList<string> Names { get; private init; } = [];

    /// <summary>Sentences that stand below it.</summary>
    internal IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>A line that counts and names some things, or none if there are none.</summary>
    internal static Consequence[] Naming(
        Tone tone, string what, IEnumerable<string> names, IEnumerable<string>? details = null)
    {
        var all = names.Distinct().ToList();
        if (all.Count == 0)
            return [];
        return [new(tone, $"{what} ({Display.Figure(all.Count)})") { Names = all, Details = [.. details ?? []] }];
    }

    /// <summary>One sentence stands for itself, and several go under a heading.</summary>
    internal static Consequence[] Telling(Tone tone, string heading, IEnumerable<string> sentences) =>
        sentences.ToList() switch
        {
            [] => [],
            [var only] => [new(tone, only)],
            var all => [new(tone, $"{heading} ({Display.Figure(all.Count)})") { Details = all }],
        };

    internal string Sentence(int mostNames) =>
        Names.Count == 0 ? text : $"{text}: {Display.ShortList(Names, mostNames)}";
}
