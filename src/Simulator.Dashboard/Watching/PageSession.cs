using System.Diagnostics;
using Simulator.Storage;

namespace Simulator.Dashboard;

/// <summary>One open page: the view that it shows, and what its user has picked. Only the page's own dispatcher touches it.</summary>
internal sealed class PageSession(LiveViewSource source, DaemonApi api)
{
    private static readonly TimeSpan NoticeLasts = TimeSpan.FromSeconds(6);

    private LiveView? view;
    private Instant? ahead;
    private (string? Id, Booking? Booking) filed;
    private (string Text, long Since)? notice;

    /// <summary>Is raised on every beat, and with <c>true</c> when the user waits to see the effect of an action.</summary>
    public event Action<bool>? Changed;

    public static TimeSpan Beat { get; } = TimeSpan.FromMilliseconds(400);

    public bool HasView => view is not null;

    public LiveView View => view!;

    public Instant Now { get; private set; }

    /// <summary>Null on the wall clock.</summary>
    public double? Speed { get; private set; }

    /// <summary>Why the view may be out of date, if it may.</summary>
    public string? Trouble { get; private set; }

    public Selection? Selection { get; private set; }

    /// <summary>Of the selected demand.</summary>
    public DemandDetails? Details { get; private set; }

    /// <summary>The later instant at which the user looks, until the clock reaches it.</summary>
    public Instant? Ahead => ahead > Now ? ahead : null;

    public string? Notice => notice is var (text, since) && Stopwatch.GetElapsedTime(since) < NoticeLasts ? text : null;

    public static bool IsTrouble(Exception failure) => failure is NotServingException or BusyException or StoreException;

    public async Task Refresh(bool isAwaited = false)
    {
        try
        {
            var (seen, clock) = (await source.Look(), api.Clock);
            view = view?.State.Seq > seen.State.Seq ? view : seen;
            (Now, Speed, Trouble) = (Instant.Max(view.State.Now, clock.Now), clock.Setting.IsSimulated ? clock.Speed : null, null);
            File();
        }
        catch (Exception failure) when (IsTrouble(failure))
        {
            Trouble = failure.Message;
        }
        Changed?.Invoke(isAwaited);
    }

    public void Select(Selection? selection)
    {
        Selection = selection;
        File();
        Changed?.Invoke(true);
    }

    public void LookAt(Instant? instant)
    {
        ahead = instant;
        Changed?.Invoke(true);
    }

    public Task Announce(string text)
    {
        notice = (text, Stopwatch.GetTimestamp());
        return Refresh(isAwaited: true);
    }

    /// <summary>For a command that needs no form, since it can do no harm.</summary>
    public async Task Send(Command command)
    {
        try
        {
            var refusal = (await api.Submit([command])).Select(json => EventJson.Read(json)).OfType<CommandRefused>().FirstOrDefault();
            await (refusal is null ? Refresh(isAwaited: true) : Announce(refusal.Message));
        }
        catch (Exception failure) when (IsTrouble(failure))
        {
            await Announce(failure.Message);
        }
    }

    /// <summary>Reads the selected demand's history, unless it is a booking that has not changed.</summary>
    private void File()
    {
        var id = view is not null && Selection is { IsSpan: false } ? Selection.Id : null;
        var booking = id is null ? null : View.State.Bookings.GetValueOrDefault(id);
        if (id == filed.Id && booking is not null && ReferenceEquals(booking, filed.Booking))
            return;
        try
        {
            Event[] history = id is null ? []
                : [.. api.HistoryOf(id).Where(each => each.Seq <= View.State.Seq).Select(each => EventJson.Read(each.Json))];
            if (id != filed.Id || history.Length != Details?.History.Count || !ReferenceEquals(booking, filed.Booking))
                Details = id is null ? null : DemandDetails.Of(id, View.State, history);
            filed = (id, booking);
        }
        catch (Exception failure) when (IsTrouble(failure))
        {
            (Details, filed, Trouble) = (null, default, failure.Message);
        }
    }
}
