namespace Simulator.Engine.Tests;

/// <summary>
/// A route gets the fewest regenerators and slots that it can do with. Only a booking that has had other modes there
/// may keep them.
/// </summary>
internal sealed class RoutesTakeTheirModes : Promise
{
    private readonly HashSet<(string Demand, string Shape)> given = [];

    public override void BeforeEvent(CheckedRun run, Event @event)
    {
        if (!run.Stream.Network.HasModes || @event is not RoutingEvent { Working: { } working } routing)
            return;
        if (@event is DemandChanged ended && ended.TearDown <= run.Stream.Now)
            return;

        var booking = run.Stream.Bookings.GetValueOrDefault(routing.Demand);
        var demand = routing is BookingEvent stated ? KnownBooking.TermsOf(stated) : booking!.Demand;
        var mayGoHome = booking is not null && run.Claims.IsHidden(booking);
        foreach (var way in new[] { working, routing.Backup }.OfType<NamedWay>())
        {
            var holding = run.Stream.HoldingOf(demand, way);
            CheckCarriers(holding);

            var isNew = given.Add((demand.Id, string.Join(", ", holding.Segments.Select(segment => segment.Shape))));
            Assert.True(
                !isNew || mayGoHome || IsBest(run, holding),
                $"{demand.Id} could do with fewer regenerators or slots.");
        }
    }

    private static void CheckCarriers(Holding holding)
    {
        var demand = holding.Demand;
        Assert.Equal(holding.Route, holding.Segments.SelectMany(segment => segment.Route));
        foreach (var segment in holding.Segments)
        {
            Assert.Equal(demand.Mode ?? segment.Mode.Id, segment.Mode.Id);
            Assert.Equal(NaiveReach.CarriersFor(demand, segment.Mode), segment.Carriers.Length);
            Assert.Distinct(segment.Slots);
            if (!demand.Wavelengths.IsEmpty)
                Assert.Equal(demand.Wavelengths.AsEnumerable(), segment.Slots);
        }
    }

    private static bool IsBest(CheckedRun run, Holding holding) =>
        run.Reach.BestCuts(holding.Demand, holding.Route)
            .Exists(cut => cut.Zip(holding.Segments).All(pair => pair.First.IsMetBy(pair.Second)));
}
