namespace Simulator.Model.Tests;

public class AuditTests
{
    private static readonly Network OneSpan = Given.Network("A-B");

    [Fact]
    public void Two_lightpaths_on_one_wavelength_at_once_are_a_fault()
    {
        var first = Lit(Given.Demand("x", "A B", "08:00 10:00"), 0);
        var second = Given.Demand("y", "A B", "09:00 11:00");

        Assert.Contains("wavelength 0", Assert.Single(FaultsOf(first, Lit(second, 0))));
        Assert.Empty(FaultsOf(first, Lit(second, 1)));
    }

    [Fact]
    public void A_way_may_name_its_wavelengths_in_any_order_but_each_only_once()
    {
        var demand = Given.Demand("x", "A B", "08:00 10:00", lightpaths: 2);

        Assert.Empty(FaultsOf(Lit(demand, 1, 0)));
        Assert.Contains("must name 2 distinct wavelengths", Assert.Single(FaultsOf(Lit(demand, 1, 1))));
    }

    private static Circuit Lit(Demand demand, params int[] wavelengths) =>
        new(demand, new Way(OneSpan.Follow("A", ["A-B"])!, [.. wavelengths]));

    private static IEnumerable<string> FaultsOf(params Circuit[] circuits) =>
        Audit.Faults(OneSpan, circuits, new PlanningOptions());
}
