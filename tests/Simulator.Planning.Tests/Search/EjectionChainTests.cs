using Simulator.Planning.Live;
using Simulator.Planning.Search;

namespace Simulator.Planning.Tests;

public class EjectionChainTests
{
    private const int Wavelengths = 60;

    [Theory]
    [InlineData(true, "brief")]
    [InlineData(false, "narrow")]
    public void In_a_crowd_an_awaited_chain_moves_the_briefest_booking_and_any_other_the_narrowest(
        bool isAwaited,
        string moved)
    {
        var network = Given.Network("A-B B-C A-C").WithWavelengths(Wavelengths);
        Demand[] held =
        [
            Given.Demand("narrow", "A B", "00:00 23:00"),
            Given.Demand("brief", "A B", "08:00 09:00", lightpaths: 3),
            .. Enumerable.Range(0, Wavelengths - 4)
                .Select(number => Given.Demand($"pinned{number}", "A B", "00:00 23:00")),
        ];
        var empty = LivePlan.Empty(network, new PlanningOptions()).Surroundings;
        var full = empty.Fixed.Add(empty.Fixed.FitEach(held, demand => empty.OptionsOf(demand)).Circuits);
        var newcomer = Given.Demand("new", "A B", "08:00 09:00");
        var chain = new EjectionChain(empty with { Fixed = full }, MayMove, seed: 1) { IsAwaited = isAwaited };

        var placement = chain.Place(newcomer, [empty.OptionsOf(newcomer)[0]]);

        Assert.Equal(moved, Assert.Single(placement!.Moves).From.Demand.Id);

        static bool MayMove(Circuit circuit) => circuit.Demand.Id is "narrow" or "brief";
    }

    [Fact]
    public void With_modes_an_awaited_chain_moves_the_briefer_of_two_bookings_whatever_its_seed()
    {
        var network = Given.Network("A-B B-C A-C", wavelengths: 2).WithModes([new Mode("100G", 100, Slots: 1)]);
        Demand[] held = [Sized("long", "00:00 23:00"), Sized("brief", "08:00 09:00")];
        var empty = LivePlan.Empty(network, new PlanningOptions()).Surroundings;
        var circuits = empty.Fixed.FitEach(held, demand => empty.OptionsOf(demand)).Circuits;
        var full = empty with { Fixed = empty.Fixed.Add(circuits) };
        var newcomer = Sized("new", "08:00 09:00");

        var placements = Enumerable.Range(1, 20)
            .Select(seed => new EjectionChain(full, mayMove: _ => true, seed) { IsAwaited = true })
            .Select(chain => chain.Place(newcomer, [empty.OptionsOf(newcomer)[0]]));

        Assert.All(placements, placement => Assert.Equal("brief", Assert.Single(placement!.Moves).From.Demand.Id));

        Demand Sized(string id, string window) => network.Sized(Given.Demand(id, "A B", window));
    }

    [Fact]
    public void A_demand_whose_only_free_wavelength_has_failed_it_swaps_with_the_holder_of_another()
    {
        var network = Given.Network("A-B", wavelengths: 2);
        var other = Given.Demand("other", "A B", "08:00 10:00");
        var holder = new Circuit(other, Given.Way(network, other, "A-B", 1));
        var failed = new LinkChannel(holder.Working.Route.Links[0], Wavelength: 0);
        var newcomer = Given.Demand("new", "A B", "08:00 10:00") with { FailedChannels = [failed] };
        var around = LivePlan.Empty(network, new PlanningOptions()).Add(holder).Surroundings;

        var chain = new EjectionChain(around, mayMove: _ => true, seed: 1);
        var placement = chain.Place(newcomer, around.OptionsOf(newcomer));

        Assert.NotNull(placement);
        Assert.Equal([1], placement.Circuit.Working.Wavelengths);
        Assert.Equal([0], Assert.Single(placement.Moves).To.Working.Wavelengths);
    }
}
