using Simulator.Contracts;
using Simulator.Studies;

namespace Simulator.Cli;

internal sealed class ExpandVerb : Verb
{
    /// <summary>The engine needs times, so the demands of a static set are all booked for this hour.</summary>
    private static readonly Window HourOfAStaticSet =
        new(Instant.Parse("2030-01-07T00:00:00Z"), Instant.Parse("2030-01-07T01:00:00Z"));

    private readonly Argument<string> networkPath = CommonArguments.Network();

    private readonly Option<double?> growth = Flag.Of(
        "--growth",
        ValueSyntax.Factor("X"),
        "A factor on the lightpaths or Gbit/s of the traffic: 1.3 is 30% more. [default: 1]");

    private readonly Option<string?> outNetworkPath =
        Flag.Text("--out-network", "FILE", "Writes the network with the additions; - is standard output.");

    private readonly Option<string?> outDemandsPath = Flag.Text(
        "--out-demands",
        "FILE",
        "Writes the grown traffic: as commands if the name ends in .jsonl, and otherwise as a table.");

    private readonly Option<double?> timeLimit = CommonFlags.TimeLimit();
    private readonly Option<Instant?> start = CommonFlags.ReplayStart();
    private readonly Option<bool> json = CommonFlags.Json();
    private readonly ExpansionFlags offering = new();
    private readonly FeedFlags feeding = new();
    private readonly PlanningFlags planning = new();
    private readonly InputFlags reading = new();

    public ExpandVerb()
        : base("expand")
    {
        Description = "Finds the cheapest wavelengths, or slots, and spans to add so that a replay of some traffic, "
            + "grown by a factor, rejects nothing. Ctrl-C ends the search and keeps the best answer so far. "
            + "Exits with 1 if it finds nothing that makes the traffic fit.";
        Add(networkPath);
        Add(feeding.Paths);
        AddOptions([growth, .. offering.All, outNetworkPath, outDemandsPath, json, timeLimit, start]);
        AddGroup(OptionGroup.Feeding, feeding.All);
        AddGroup(OptionGroup.Planning, planning.All);
        AddGroup(OptionGroup.Reading, reading.All);
    }

    public override Task<int> Run(Call call)
    {
        string?[] inputPaths = [call.Get(networkPath), call.Get(offering.CandidatesPath), .. call.Get(feeding.Paths)];
        string?[] outputPaths = [call.Get(outNetworkPath), call.Get(outDemandsPath)];
        FilePaths.Check([.. inputPaths, reading.EquipmentPath(call)], outputPaths);
        OutputFormat.Network.Check(call, outNetworkPath);
        OutputFormat.Traffic.Check(call, outDemandsPath);

        var network = BuiltIn.ReadNetwork(call.Get(networkPath), reading.Read(call));
        var options = Planner.ResolveLive(network, planning.Read(call)).Options;
        network = options.Apply(network);
        var offers = offering.Read(call, network, reading.Read(call));
        var feed = ReadFeed(call, network);
        reading.NoteIdle(call);
        feeding.NoteIdle(call, reading);
        new IdlePlanningFlags(call, planning, network, options).InLiveRun(drawsBySeed: true);
        if (!network.IsLimited)
            call.Note($"No fibre has a {network.ChannelWord} count, so none can fill. --wavelengths gives them one.");

        var firstInstant = FeedFlags.StartOf(call, feed, call.Get(start));
        var grown = Growth.Of(network, [.. feed], firstInstant, call.Get(growth) ?? 1, options.Seed);
        Check(call, grown, offers);
        var traffic = new GrownTraffic(grown.Commands, firstInstant, feed.IsInOrder);

        var summary = new Summary();
        var expansionSummary = new ExpansionSummary(summary, network);
        expansionSummary.AddGrowth(grown);
        using var interruption = call.CatchInterruption();
        var (expansion, ending) = Search(call, offers, traffic, options, interruption);
        call.NoteIfAny((expansion.Expanded?.Network ?? network).BeyondBand);
        expansionSummary.AddExpansion(expansion, grown.Factor);
        expansionSummary.AddEnding(ending, call.Terminal.Age());

        Write(call, expansion.Expanded?.Network, grown.Commands);
        summary.Print(call.Terminal, call.Get(json), outIsTaken: outputPaths.Any(FilePaths.IsStandard));
        return Task.FromResult(expansion.Expanded is { Rejected: 0 } ? Exit.Done : Exit.Failed);
    }

    private static DemandRow RowOf(SubmitDemand submit)
    {
        var window = submit is { SetUp: { } setUp, TearDown: { } tearDown }
            ? new Window(setUp, tearDown)
            : Window.Always;
        return new DemandRow(submit.ToDemand(window))
        {
            Duration = submit.Duration,
            Repeat = submit.Repeat is { } series
                ? new RepeatTerms(series.Cron, series.TimeZone ?? "UTC", series.Until)
                : null,
            Tags = submit.Tags?.GetRawText(),
        };
    }

    private CommandFeed ReadFeed(Call call, Network network)
    {
        var options = feeding.Read(call, Instant.From(DateTimeOffset.UtcNow)).For(network);
        if (call.Get(feeding.Paths).Length == 1)
            options = options with { StaticWindow = HourOfAStaticSet };

        var feed = new CommandFeed(feeding.OpenFiles(call, reading.Read(call)), options);
        if (feed.HasCommandFiles && call.Has(outDemandsPath) && !WritesCommands(call))
        {
            throw new CommandLineException(
                "The input has commands, which no table can hold: --out-demands must end in .jsonl.");
        }
        return feed;
    }

    private void Check(Call call, Growth grown, Offers offers)
    {
        if (grown.Fault is { } fault)
            throw new CommandLineException($"With a growth of {grown.Factor}, {fault}.");

        if (offers.FirstOverriding(grown.Commands) is { } command)
        {
            throw new CommandLineException(
                $"The input's {command.Type} sets the {offers.Network.ChannelWord}s of span {Words.Quote(command.Id)}, "
                + "which would undo whatever is added to it. Take that out of the input, and describe the span "
                + "only in the network or among the candidates.");
        }

        var hasChanges = grown.Commands.Any(fed => fed.Command is ChangeDemand);
        if (hasChanges && call.Has(outDemandsPath) && !WritesCommands(call))
        {
            throw new CommandLineException(
                "The occurrences of a series grow to different sizes, which no table can hold: "
                + "--out-demands must end in .jsonl.");
        }
    }

    private bool WritesCommands(Call call) =>
        call.Get(outDemandsPath)!.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase);

    private (Expansion Expansion, SearchEnding Ending) Search(
        Call call,
        Offers offers,
        GrownTraffic traffic,
        PlanningOptions options,
        Interruption interruption)
    {
        var stop = interruption.Token;
        var replays = new Replays(offers, traffic, options, stop);
        var search = new ExpansionSearch(offers, replays, isTimed: call.Has(timeLimit));
        using var progress = new ProgressLine(call.Terminal, Progress);
        var wasStopped = false;
        try
        {
            interruption.Run(search.Run, call.Get(timeLimit) * TimeSpan.FromSeconds(1) - call.Terminal.Age());
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            wasStopped = true;
        }

        var expansion = Expansion.Of(search.Best, offers, replays);
        return (expansion, new SearchEnding(replays.Count, search.IsProven, wasStopped));

        string Progress()
        {
            var cost = search.Best is { } best ? $"cost {Summary.Number((double)offers.CostOf(best))}" : "searching";
            return $"{Words.Count(replays.Count, "replay")}  {cost}";
        }
    }

    /// <summary>Neither file appears until both are written, nor without an answer.</summary>
    private void Write(Call call, Network? expanded, IReadOnlyList<FedCommand> grown)
    {
        if (expanded is null)
            return;

        var path = call.Get(outNetworkPath);
        using var networkFile = FilePaths.Stage(path, stream => NetworkOutput.Write(call, expanded, path!, stream));
        using var demandsFile = FilePaths.Stage(call.Get(outDemandsPath), WriteDemands);
        networkFile?.Commit();
        demandsFile?.Commit();

        void WriteDemands(Stream stream)
        {
            if (!WritesCommands(call))
            {
                DemandFile.Write([.. Growth.SubmissionsIn(grown).Select(RowOf)], stream);
                return;
            }

            foreach (var fed in grown)
                stream.WriteLine(fed.Body);
        }
    }
}
