using System.Text.Json;

namespace Simulator.Daemon;

/// <summary>A re-plan as a job: all that a worker needs to search a state as the daemon itself would.</summary>
internal sealed record ReplanJob(StoreSeed Seed, PlanningOptions Options, byte[] Snapshot)
{
    /// <param name="threads">The worker's own, which change only the speed.</param>
    public static JobKind Kind(int threads) => new("search", (payload, stop) =>
    {
        var job = JsonSerializer.Deserialize<ReplanJob>(Gzip.Decompress(payload), FactJson.Options)!;
        var options = job.Options with { Threads = threads };
        var engine = new BookingEngine(job.Seed.ReadNetwork(), options, new EngineSettings { InlineReplans = false });
        var state = SnapshotJson.Read(Gzip.Decompress(job.Snapshot), engine);
        return JsonSerializer.SerializeToUtf8Bytes(engine.Propose(state, stop), FactJson.Options);
    });

    public static byte[] Ask(StoreSeed seed, EngineState state)
    {
        var job = new ReplanJob(seed, state.Options, Gzip.Compress(SnapshotJson.Write(state)));
        return Gzip.Compress(JsonSerializer.SerializeToUtf8Bytes(job, FactJson.Options));
    }

    /// <summary>Only the shape is checked here. The writer checks every move against its state.</summary>
    /// <exception cref="JobException">The bytes are no proposal for this state.</exception>
    public static Proposal ReadResult(byte[] result, EngineState asked)
    {
        try
        {
            var proposal = JsonSerializer.Deserialize<Proposal>(result, FactJson.Options);
            if (proposal is null || !IsWhole(proposal) || proposal.Changes != asked.Backlog.Changes)
                throw new JsonException("It is incomplete, or for another state.");
            return proposal;
        }
        catch (JsonException failure)
        {
            throw new JobException($"A worker's answer is no proposal. {failure.Message}", failure);
        }
    }

    private static bool IsWhole(Proposal proposal) => !proposal.Moves.IsDefault && proposal.Moves.All(IsWhole);

    private static bool IsWhole(ProposedMove? move) =>
        move is { Demand: not null }
        && IsWhole(move.From)
        && IsWhole(move.Working)
        && (move.Backup is null || IsWhole(move.Backup));

    private static bool IsWhole(NamedWay? way) =>
        way is { Route.IsDefault: false } && way.Route.All(span => span is not null);
}
