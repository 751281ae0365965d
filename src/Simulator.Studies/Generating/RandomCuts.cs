using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>Random fibre cuts and their repairs, as commands.</summary>
internal static class RandomCuts
{
    /// <summary>
    /// Cuts fall uniformly over the period, and on a span that is up in proportion to its length. Repairs take an exponential time.
    /// The commands are in the order of their <c>at</c>.
    /// </summary>
    /// <exception cref="PlanningException">A cut finds every span down.</exception>
    public static Command[] Draw(Network network, int count, TimeGrid period, TimeSpan meanRepair, long seed)
    {
        var (dice, ticks) = (Dice.From(seed, 4), new long[count]);
        for (var index = 0; index < count; index++)
            ticks[index] = (long)(dice.NextDouble() * period.Ticks);
        Array.Sort(ticks);

        var (commands, repairs) = (new List<Command>(), new Dictionary<string, Instant>());
        foreach (var at in ticks.Select(tick => period[tick]))
        {
            var span = Pick([.. network.Spans.Where(span => !(repairs.TryGetValue(span.Id, out var until) && until > at))], ref dice)
                ?? throw new PlanningException(
                    $"At {at} no span is left to cut. Ask for fewer --failures, a shorter --repair or a longer --period.");
            var length = Math.Max(1, Math.Round(dice.Exponential(meanRepair / period.Resolution)));
            repairs[span.Id] = at + length * period.Resolution;
            var id = Invariant($"{seed}-{commands.Count / 2 + 1}@{at}");
            commands.Add(new Fail(Part.Span, span.Id) { At = at, MessageId = $"cut-{id}" });
            commands.Add(new Repair(Part.Span, span.Id) { At = repairs[span.Id], MessageId = $"repair-{id}" });
        }
        return [.. commands.OrderBy(command => command.At)];
    }

    /// <summary>A span of no length counts as a metre, so that a network without lengths has its cuts spread evenly.</summary>
    private static Span? Pick(Span[] spans, ref Dice dice)
    {
        var place = dice.NextDouble() * spans.Sum(Exposure);
        return spans.FirstOrDefault(span => (place -= Exposure(span)) < 0) ?? spans.LastOrDefault();

        static double Exposure(Span span) => Math.Max(span.Km, 0.001);
    }
}
