namespace Simulator.Dashboard;

/// <summary>In the order in which they are drawn, so that the later lie on top.</summary>
public enum ChannelUse
{
    Claim,
    SharedBackup,
    Backup,
    Booked,
    Borrowed,
    Lit,
}

/// <summary>
/// Neighbouring wavelengths that one demand holds on a fibre or, with modes, the slots of one carrier.
/// </summary>
/// <param name="Demand">Null where they belong to no single one.</param>
/// <param name="IsNamed">If not, the wavelengths are yet to be chosen, and only their count means anything.</param>
public sealed record ChannelBlock(string? Demand, ChannelUse Use, Window Window, int Lowest, int Count, bool IsNamed)
{
    /// <summary>Only a carrier has one.</summary>
    internal Mode? Mode { get; private init; }

    /// <summary>Its highest channel, plus one.</summary>
    internal int Ceiling => Lowest + Count;

    internal bool IsWorking => Use is ChannelUse.Booked or ChannelUse.Borrowed or ChannelUse.Lit;

    /// <summary>Where a click on it leads.</summary>
    internal string? Address => Demand is null ? null : Selection.OfDemand(Demand).Address;

    internal static IEnumerable<ChannelBlock> CarriersOf(
        string demand, ChannelUse use, Window window, Segment segment) =>
        from first in segment.Carriers
        select new ChannelBlock(demand, use, window, first, segment.Mode.Slots, IsNamed: true) { Mode = segment.Mode };

    internal bool IsOn(Axis channels) => Lowest < channels.To && Ceiling > channels.From;

    internal string Describe(Network network)
    {
        var period = Window == Window.Always ? "" : $", {Display.Period(Window.Start, Window.End)}";
        var use = Display.InWords(Use);
        var holding = Demand is null ? $"{Display.Capitalised(use)}{period}" : $"{Demand}: {use}{period}";
        if (!IsNamed)
            return $"{holding}. {Words.Count(Count, network.ChannelWord)}, not yet chosen";

        var channels = $"{network.ChannelWord}{(Count == 1 ? "" : "s")} {CarrierText.Slots(Lowest, Count)}";
        if (Mode is null)
            return $"{holding}. On {channels}";
        var frequency = network.Grid is { } grid ? $", at {CarrierText.Thz(grid.CentreOf(Lowest, Count))} THz" : "";
        return $"{holding}. {Mode.Id} on {channels}{frequency}";
    }
}
