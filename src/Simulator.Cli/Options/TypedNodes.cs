using System.Collections.Immutable;
using Simulator.Contracts;
using Command = Simulator.Contracts.Command;

namespace Simulator.Cli;

/// <summary>The nodes that a command line names. As in a file, another letter case will do if only one fits.</summary>
internal sealed class TypedNodes(Call call, NodeNames nodes)
{
    /// <summary>A daemon of release 0.1.0 does not list its nodes, so there every name stays as it is.</summary>
    public static TypedNodes Of(Call call, DaemonStatus status) =>
        new(call, new NodeNames(status.Nodes ?? [], status.Spans));

    public string Match(string typed) => Noted(typed, nodes.Match(typed));

    /// <summary>For what may be a span too.</summary>
    public string MatchPlace(string typed) => Noted(typed, nodes.MatchPlace(typed));

    public Command Match(Command command) => command switch
    {
        SubmitDemand submit => submit with
        {
            Source = Match(submit.Source),
            Destination = Match(submit.Destination),
            Terms = Match(submit.Terms),
        },
        ChangeDemand change => change with { Terms = Match(change.Terms) },
        Fail { Part: Part.Node } fail => fail with { Id = Match(fail.Id) },
        Repair { Part: Part.Node } repair => repair with { Id = Match(repair.Id) },
        CommandBatch batch => batch with { Commands = [.. batch.Commands.Select(Match)] },
        _ => command,
    };

    private DemandTerms Match(DemandTerms terms) => terms with
    {
        Via = terms.Via?.Select(Match).ToImmutableArray(),
        Avoid = terms.Avoid?.Select(MatchPlace).ToImmutableArray(),
    };

    private string Noted(string typed, string matched)
    {
        if (matched != typed)
            call.Note($"{Words.Quote(typed)} was taken for the node {Words.Quote(matched)}.");
        return matched;
    }
}
