using Simulator.Contracts;

namespace Simulator.Cli;

/// <summary>The first few rejections and refusals in a stream of events.</summary>
internal sealed class RefusalTable
{
    private readonly List<string[]> rows = [];

    public void Take(Event @event)
    {
        if (rows.Count < Summary.MostRowsInReport && RowOf(@event) is { } row)
            rows.Add(row);
    }

    /// <param name="total">How many there were in all.</param>
    public void AddTo(Summary summary, long total) =>
        summary.List("Rejections and refusals", ["Turned down", "Reason", "Why"], rows, total);

    private static string[]? RowOf(Event @event) => @event switch
    {
        DemandRejected rejected => [rejected.Demand, rejected.Reason.Name, rejected.Message],
        CommandRefused refused => [refused.Id ?? refused.CommandType ?? "", refused.Reason.Name, refused.Message],
        _ => null,
    };
}
