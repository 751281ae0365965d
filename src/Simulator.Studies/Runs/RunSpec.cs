using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>What a run does, by the name of the verb that does the same.</summary>
internal enum RunKind
{
    Plan,
    Replay,
    Simulate,
}

/// <summary>
/// All that one run of a study needs. It holds its inputs and names no file,
/// so any process of this release can do the run, and with the same outcome.
/// </summary>
/// <param name="NetworkText">In our own JSON.</param>
/// <param name="Options">Their seed also draws the demands or the arrivals.</param>
internal sealed record RunSpec(RunKind Kind, string NetworkText, PlanningOptions Options)
{
    /// <summary>
    /// Nulls are written, since some stand for other things than their field's default. A tuple has only fields, and a
    /// limit may be infinite.
    /// </summary>
    public static JsonSerializerOptions JsonOptions { get; } = new(MessageJson.Options)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.Never,
        IncludeFields = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>The demands as a clean table, unless they come from <see cref="Recipe"/>.</summary>
    public string? DemandsText { get; init; }

    public DemandRecipe? Recipe { get; init; }

    /// <summary>For a replay: further commands, such as failures.</summary>
    public string? CommandsText { get; init; }

    public FeedOptions? Feed { get; init; }

    public Traffic? Traffic { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Whether the outcome also has the cost and the bound as the search went.</summary>
    public bool FollowsSearch { get; init; }

    public static string TextOf(Action<Stream> write)
    {
        using var bytes = new MemoryStream();
        write(bytes);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    public static RunSpec Read(byte[] bytes) =>
        JsonSerializer.Deserialize<RunSpec>(bytes, JsonOptions) ?? throw new JsonException("The job is empty.");

    public byte[] Write() => JsonSerializer.SerializeToUtf8Bytes(this, JsonOptions);

    /// <summary>Runs share the cores, so each has one thread.</summary>
    public RunSpec Seeded(long seed) => this with { Options = Options with { Seed = seed, Threads = 1 } };

    public Network ReadNetwork() => NetworkFile.Read(StreamOf(NetworkText), "network");

    public IReadOnlyList<DemandRow> ReadDemands(Network network)
    {
        if (DemandsText is null)
            return [.. Recipe!.Draw(Options.Apply(network), Options.Seed).Select(demand => new DemandRow(demand))];
        using var table = InputFile.Open(StreamOf(DemandsText), "demands");
        return table.ReadRows(NodeNames.Of(network));
    }

    public CommandFeed OpenFeed(Network network, IReadOnlyList<DemandRow> demands)
    {
        var table = TextOf(stream => DemandFile.Write(demands, stream));
        List<InputFile> inputs = [InputFile.Open(StreamOf(table), "demands")];
        if (!string.IsNullOrEmpty(CommandsText))
            inputs.Add(InputFile.Open(StreamOf(CommandsText), "commands"));
        return new CommandFeed(inputs, Feed!.For(network));
    }

    private static MemoryStream StreamOf(string text) => new(Encoding.UTF8.GetBytes(text));
}
