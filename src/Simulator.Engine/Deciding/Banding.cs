using Simulator.Planning.Spectrum;

namespace Simulator.Engine;

/// <summary>
/// Keeps the band groups that are up in step with the bookings, in an order that a controller can carry out: a group goes down after
/// its last rider, before another takes its bands, and comes up or grows before a rider needs it. Without bands it does nothing.
/// </summary>
internal sealed class Banding(Draft draft)
{
    private PortBook? Book => draft.State.Occupancy.Bands;

    /// <summary>Brings up the groups that a circuit rides, its backup's too.</summary>
    public void Raise(Circuit circuit)
    {
        if (Book is null)
            return;
        Lower();
        foreach (var rider in Boarding.Of(circuit))
            Raise(rider.Group);
    }

    /// <summary>Takes down the groups that have no riders left, or cannot stay up. Their circuits must be dark by now.</summary>
    public void Lower()
    {
        if (Book is not { } book)
            return;
        foreach (var group in book.Up.Select(id => book.Groups[id]).Where(group => group.History.Until is not null || IsCut(group)))
            draft.Publish(new BandDown(group.Id));
    }

    /// <summary>Also grows the groups whose backups need more, as they may when a span's risks change.</summary>
    public void Settle()
    {
        Lower();
        foreach (var id in Book?.Up ?? [])
            Raise(id);
    }

    /// <summary>Closes the groups that a span has no room for any more, which makes their riders move.</summary>
    public void CloseUnfitting(int spanNumber)
    {
        foreach (var link in (ReadOnlySpan<Link>)[Link.Forward(spanNumber), Link.Forward(spanNumber).Reverse])
        {
            foreach (var group in Book?.Unfitting(link) ?? [])
                draft.Note(new BandGroupClosed(group.Id));
        }
    }

    private void Raise(string id)
    {
        var group = Book!.Groups[id];
        if (Book.NumbersToLight(group) is not { } numbers || IsCut(group))
            return;
        var hops = draft.Network.Hops(group.Route, numbers);
        draft.Publish(group.History.Numbers is null ? new BandUp(id, Book.BandSize, hops) : new BandChanged(id, Book.BandSize, hops));
    }

    private bool IsCut(BookedGroup group) =>
        draft.State.Outages.Cut(group.Route, Window.At(draft.Now)) || draft.State.Occupancy.Capacity(group.Route) == 0;
}
