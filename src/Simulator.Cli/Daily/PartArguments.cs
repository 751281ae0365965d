using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>What <c>fail</c> and <c>repair</c> name: ids, after their kind unless they are spans.</summary>
internal sealed class PartArguments(string description)
{
    public Argument<string[]> Argument { get; } =
        new("PART") { Description = description, Arity = ArgumentArity.OneOrMore };

    public (Part Kind, string[] Ids) Read(Call call)
    {
        var words = call.Get(Argument);
        return words.Length > 1 && Names.Parse<Part>(words[0]) is { } kind ? (kind, words[1..]) : (Part.Span, words);
    }
}
