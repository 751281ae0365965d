namespace Simulator.Model.Tests;

/// <summary>
/// Worked by hand, for 76 carriers of 32 GBd around 193.2 THz. There h f R is 4.0965 nW, and the transmitter and the
/// ROADMs add 10^-4 + 10^-3.8 = 2.5849·10^-4.
/// </summary>
public class SignalQualityTests
{
    private static readonly Mode Probe = new("probe", Gbps: 100, Slots: 4) { Osnr = 12, Gbaud = 32 };

    private static readonly Equipment Flat = new()
    {
        BandGhz = 3800,
        Amplifiers = [new("flat", AmplifierModel.FixedGain, MinGain: 0, MaxGain: 40) { Nf = 5 }],
    };

    private static readonly Link There = new(0);

    [Fact]
    public void A_hundred_km_of_standard_fibre_has_the_known_efficiency()
    {
        var load = new FullLoad(carriers: 76, spacingGhz: 50, gbaud: 32, centreThz: 193.2);

        Assert.Equal(1041.45, load.Efficiency(FibreType.Standard, km: 100, lossPerKm: 0.2), tolerance: 0.01);
    }

    [Fact]
    public void Noise_adds_up_along_a_route()
    {
        // Each link has two amplifiers that take -20 dBm, at 1.2954·10^-3 each, and 1.0415·10^-3 of interference.
        var network = Equipped("A-B:100 B-C:100");

        Assert.Equal(27.75, network.Reach.Gsnr(Probe, [There], duplex: false));
        Assert.Equal(25.08, network.Reach.Gsnr(Probe, [There, new Link(2)], duplex: false));
    }

    [Fact]
    public void A_short_section_is_padded_and_gets_less_power()
    {
        // It is sent -2 dBm, so the preamplifier takes -12 dBm, and a fibre of no length adds nothing.
        Assert.Equal(30.73, Equipped("A-B:0").Reach.Gsnr(Probe, [There], duplex: false));
    }

    [Fact]
    public void A_duplex_circuit_has_its_worse_direction()
    {
        // With a joint of 3 dB for a booster, the one amplifier takes -43 dBm and adds 0.2585.
        var network = WithPoorWayBack();

        Assert.Equal(27.75, network.Reach.Gsnr(Probe, [There], duplex: false));
        Assert.Equal(9.38, network.Reach.Gsnr(Probe, [There.Reverse], duplex: false));
        Assert.Equal(9.38, network.Reach.Gsnr(Probe, [There], duplex: true));
        Assert.False(network.Reach.Carries(Probe, [There], duplex: true));
    }

    [Fact]
    public void A_span_keeps_its_line_until_its_length_changes()
    {
        var network = WithPoorWayBack(km: 99);

        Assert.NotNull(network.With(network.Spans[0] with { Wavelengths = 8 }).LineOf(There.Reverse));
        Assert.Equal(27.75, network.With(network.Spans[0] with { Km = 100 }).Reach.Gsnr(Probe, [There], duplex: true));
    }

    [Theory]
    [InlineData(25.75, true)]
    [InlineData(25.76, false)]
    public void A_mode_reaches_if_the_gsnr_covers_its_osnr_and_the_margin(double osnr, bool reaches) =>
        Assert.Equal(reaches, Equipped("A-B:100").Reach.Carries(Probe with { Osnr = osnr }, [There], duplex: false));

    [Fact]
    public void The_slots_that_are_for_sale_do_not_change_the_noise() =>
        Assert.Equal(27.75, Equipped("A-B:100").WithWavelengths(8).Reach.Gsnr(Probe, [There], duplex: false));

    [Fact]
    public void Where_only_lengths_limit_reach_there_is_no_gsnr()
    {
        var mode = new Mode("100G", 100, 4) { MaxKm = 500 };

        Assert.Null(Given.Network("A-B:100").WithModes([mode]).Reach.Gsnr(mode, [There], duplex: false));
    }

    [Fact]
    public void A_hopeless_line_still_has_a_gsnr_that_is_a_number()
    {
        var network = Equipped("A-B:100000", Flat with { MaxSectionKm = 1e6 });

        Assert.InRange(network.Reach.Gsnr(Probe, [There], duplex: false)!.Value, -100, 0);
    }

    [Theory]
    [InlineData(149, 150, 1)]
    [InlineData(150, 150, 2)]
    [InlineData(200, 150, 2)]
    [InlineData(230, 150, 3)]
    [InlineData(200, 95, 3)]
    [InlineData(130, 60, 3)]
    public void A_long_fibre_is_cut_into_sections_near_90_km(double km, double mostKm, int sections) =>
        Assert.Equal(sections, LineLayout.SectionsOf(km, mostKm));

    [Theory]
    [InlineData(26, 6)]
    [InlineData(20, 6.584)] // 3.981 + 6.019 × (10^1.2 − 1) ÷ (10^2.2 − 1) = 4.549
    [InlineData(15, 10)]
    [InlineData(13, 12)]
    public void The_noise_figure_rises_as_the_gain_falls(double gain, double figure)
    {
        var type = Equipment.Usual.AmplifierNamed("medium-gain")!;

        Assert.Equal(figure, type.NoiseFigure(new AmplifierDuty(gain, -20, 50), Equipment.Usual), tolerance: 0.01);
    }

    [Fact]
    public void A_second_stage_counts_for_less_by_the_gain_of_the_first()
    {
        var stage = new AmplifierType("stage", AmplifierModel.FixedGain, 10, 10) { Nf = 10 };
        var both = new AmplifierType("both", AmplifierModel.DualStage, 20, 20) { Stages = ["stage", "stage"] };

        var figure = both.NoiseFigure(new AmplifierDuty(20, -20, 50), new Equipment { Amplifiers = [stage, both] });

        Assert.Equal(10 * Math.Log10(10 + 10.0 / 10), figure, tolerance: 1e-9);
    }

    [Fact]
    public void An_open_roadm_amplifier_goes_by_its_input_power_in_50_ghz()
    {
        // A carrier of 100 GHz has -23.01 dBm in 50, which gives an OSNR of 0.5 × -23.01 + 40 = 28.495.
        var type = new AmplifierType("ila", AmplifierModel.OpenRoadm, 0, 27) { OsnrPolynomial = [0.5, 40] };

        Assert.Equal(58 - 23.01 - 28.495, type.NoiseFigure(new AmplifierDuty(20, -20, 100), Flat), tolerance: 0.001);
    }

    [Theory]
    [InlineData(2, true, "low-gain")]
    [InlineData(14, true, "low-gain")]
    [InlineData(22, true, "medium-gain")]
    [InlineData(30, true, "hybrid")]
    [InlineData(30, false, "high-gain")]
    [InlineData(50, false, "high-gain")]
    public void The_quietest_amplifier_that_has_the_gain_is_chosen(double gain, bool mayPump, string chosen)
    {
        var hybrid = new AmplifierType("hybrid", AmplifierModel.FixedGain, 24, 35) { Nf = 0, Raman = true };
        var barred = new AmplifierType("barred", AmplifierModel.FixedGain, 0, 60) { Nf = -1, ForDesign = false };
        var equipment = new Equipment { Amplifiers = [.. Equipment.Usual.Amplifiers, hybrid, barred] };

        Assert.Equal(chosen, AmplifierChoice.For(new AmplifierDuty(gain, -20, 50), equipment, listed: [], mayPump).Id);
    }

    private static Network Equipped(string spans, Equipment? equipment = null) =>
        Given.Network(spans)
            .With(new OpticalLayer([Probe], new FrequencyGrid(191.3, 12.5)) { Equipment = equipment ?? Flat });

    private static Network WithPoorWayBack(int km = 100)
    {
        var network = Equipped($"A-B:{km}");
        var back = new SpanLine("A-B", "B", "A", km, [new JointElement(3), new FibreElement(km)]);
        return network.With(network.Optics with { Lines = [back] });
    }
}
