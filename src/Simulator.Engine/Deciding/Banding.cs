using Simulator.Planning.Live;

namespace Simulator.Engine;

/// <summary>
/// Keeps the band groups that are up in step with the bookings, in an order that a controller can carry out. A group
/// goes down after its last rider and before another takes its bands. It comes up or grows before a rider needs it.
/// Without bands, nothing is done.
/// </summary>
internal sealed class Banding(Draft draft)
{
    private LiveBands? Bands => draft.Plan.Bands;

    /// <summary>Brings up the groups that a circuit rides, its backup's too.</summary>
    public void Raise(Circuit circuit)
    {
        if (Bands is null)
            return;

        Lower();
        foreach (var rider in Rider.Of(circuit))
            Raise(rider.Group);
    }

    /// <summary>
    /// Takes down the groups that have only claims left to carry, or cannot stay up. Their circuits must be dark by
    /// now.
    /// </summary>
    public void Lower()
    {
        foreach (var id in Bands?.ToLower ?? [])
            draft.Publish(new BandDown(id));
    }

    /// <summary>Also grows the groups whose backups need more, as they may when a span's risks change.</summary>
    public void Settle()
    {
        Lower();
        foreach (var group in Bands?.Up ?? [])
            Raise(group.Id);
    }

    /// <summary>Closes the groups that a span has no room for any more, which makes their riders move.</summary>
    public void CloseUnfitting(int span)
    {
        CloseUnfitting(Link.Forward(span));
        CloseUnfitting(Link.Forward(span).Reverse);
    }

    private void CloseUnfitting(Link link)
    {
        foreach (var id in Bands?.Unfitting(link) ?? [])
            draft.Note(new BandGroupClosed(id));
    }

    private void Raise(string id)
    {
        var bands = Bands!;
        if (bands.ToRaise(id) is not { } group)
            return;

        var hops = draft.Network.Hops(group.Route, group.BandNumbers);
        if (bands.IsUp(id))
            draft.Publish(new BandChanged(id, bands.BandSize, hops));
        else
            draft.Publish(new BandUp(id, bands.BandSize, hops));
    }
}
