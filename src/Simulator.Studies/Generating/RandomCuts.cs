using Simulator.Contracts;

namespace Simulator.Studies;

/// <summary>Random fibre cuts and their repairs, as commands.</summary>
internal static class RandomCuts
{
    /// <summary>A span of no length counts as a metre, so that a network without lengths is cut evenly.</summary>
    private const double LeastKm = 0.001;

    /// <summary>
    /// Cuts fall uniformly over the period, and on a span that is up in proportion to its length.
    /// Repairs take an exponential time. The commands are in the order of their <c>at</c>.
    /// </summary>
    /// <exception cref="PlanningException">A cut finds every span down.</exception>
    public static Command[] Draw(Network network, int count, TimeGrid period, TimeSpan meanRepair, long seed)
    {
        var dice = Dice.From(seed, Draws.Cuts);
        var ticks = dice.SortedBelow(period.Ticks, count);

        var commands = new List<Command>();
        var downUntil = new Dictionary<string, Instant>();
        foreach (var (index, tick) in ticks.Index())
        {
            var cutAt = period[tick];
            Span[] up = [.. network.Spans.Where(span => downUntil.GetValueOrDefault(span.Id, cutAt) <= cutAt)];
            if (up.Length == 0)
            {
                throw new PlanningException(
                    $"At {cutAt} no span is left to cut. "
                    + "Ask for fewer --failures, a shorter --repair or a longer --period.");
            }
            var cut = PickByLength(up, ref dice);
            var repairTicks = Math.Max(1, Math.Round(dice.Exponential(meanRepair / period.Resolution)));
            var repairAt = cutAt + repairTicks * period.Resolution;
            downUntil[cut.Id] = repairAt;

            var id = Invariant($"{seed}-{index + 1}@{cutAt}");
            commands.Add(new Fail(Part.Span, cut.Id) { At = cutAt, MessageId = $"cut-{id}" });
            commands.Add(new Repair(Part.Span, cut.Id) { At = repairAt, MessageId = $"repair-{id}" });
        }
        return [.. commands.OrderBy(command => command.At)];
    }

    private static Span PickByLength(Span[] spans, ref Dice dice)
    {
        var kmToGo = dice.NextDouble() * spans.Sum(ExposedKm);
        foreach (var span in spans)
        {
            kmToGo -= ExposedKm(span);
            if (kmToGo < 0)
                return span;
        }
        return spans[^1];
    }

    private static double ExposedKm(Span span) => Math.Max(span.Km, LeastKm);
}
