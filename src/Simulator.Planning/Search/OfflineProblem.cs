namespace Simulator.Planning.Search;

/// <summary>Makes the <see cref="Problem"/> of a set of demands in an empty network.</summary>
internal static class OfflineProblem
{
    extension(Problem)
    {
        /// <summary>
        /// An offline problem, and the answers that need no search: stated circuits, and demands that have no route.
        /// </summary>
        /// <param name="control">Cuts the <see cref="Listing"/> short.</param>
        public static (Problem Problem, Solution Settled) Offline(
            Network network,
            IEnumerable<Demand> demands,
            PlanningOptions options,
            SearchControl? control = null)
        {
            var empty = Surroundings.Empty(options.Apply(network), options);
            var routable = new List<Demand>();
            var unroutable = new List<Rejection>();
            var ids = new Lazy<HashSet<string>>(() => [.. demands.Select(demand => demand.Id)]);
            var hurried = new Dictionary<string, ImmutableArray<RouteOption>>();
            control ??= new SearchControl();
            var listing = new Listing(empty.Routes, control);
            Demand[] sized = [.. demands.Select(options.Apply).Select(network.SizedOffline)];
            var lists = listing.Of(sized, Refuse, options.Threads);
            foreach (var (demand, listed) in sized.Zip(lists))
            {
                if (listed.IsHurried)
                    hurried[demand.Id] = listed.Options;
                if (listed.Candidates.Refusal is { } refusal)
                    unroutable.Add(new Rejection(demand, refusal));
                else
                    routable.Add(demand);
            }

            var (steered, settled) = Steering.Settle(empty, routable, hurried, control);
            Rejection[] rejections = [.. unroutable, .. settled.Rejections];
            return (steered, settled with { Rejections = rejections, Hurried = hurried.Count });

            Refusal? Refuse(Demand demand) => DemandRules.Refuse(empty.Network, demand) ?? UnknownPartner(demand, ids);
        }
    }

    private static Refusal? UnknownPartner(Demand demand, Lazy<HashSet<string>> ids)
    {
        if (demand.DiverseFrom.IsEmpty)
            return null;
        if (demand.DiverseFrom.FirstOrDefault(id => !ids.Value.Contains(id)) is not { } unknown)
            return null;
        var message = $"diverseFrom names {Words.Quote(unknown)}, and there is no such demand.";
        return new Refusal(Reason.UnknownDemand, message);
    }
}
