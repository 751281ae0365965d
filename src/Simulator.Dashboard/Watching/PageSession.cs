using System.Diagnostics;
using Simulator.Formats;
using Simulator.Storage;

namespace Simulator.Dashboard;

/// <summary>One open page: its view, and what its user has picked. Only the page's own dispatcher touches it.</summary>
internal sealed class PageSession(LiveViewSources sources, DaemonApi daemon, Callers callers, DaemonSettings settings)
{
    /// <summary>For how long a view may stand while the daemon is busy.</summary>
    private static readonly TimeSpan BusyViewLasts = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan NoticeLasts = TimeSpan.FromSeconds(6);

    /// <summary>Well past the last tear-down that is allowed, and well within the calendar.</summary>
    private static readonly TimeSpan FarthestAhead = TimeSpan.FromDays(100 * 365);

    private CallerApi? api;
    private LiveViewSource? source;
    private LiveView? view;
    private long viewedAt;
    private bool viewMayWait;
    private Instant? ahead;
    private (string Text, long Since)? notice;

    /// <summary>The demand whose history was last read.</summary>
    private string? detailsId;

    /// <summary>Is raised on every refresh, and with <c>true</c> when the user waits for an action's effect.</summary>
    public event Action<bool>? Changed;

    public static TimeSpan BetweenRefreshes { get; } = TimeSpan.FromMilliseconds(400);

    /// <summary>False before a token is given, and once that no longer holds.</summary>
    public bool IsSignedIn => api is { Caller.Revoked.IsCancellationRequested: false };

    /// <summary>
    /// Whether the store has begun a new stream, in which what the page shows may never have happened.
    /// </summary>
    public bool HasLostStream { get; private set; }

    public bool CanSignOut => settings.IsGuarded;

    /// <summary>It judges every command, whatever the page offers.</summary>
    public CallerApi Api => api ?? throw new ForbiddenException("This page has no token.");

    /// <inheritdoc cref="Caller.Customer"/>
    public string? Customer => Api.Caller.Customer;

    public bool MayBook => Api.Caller.MaySend("demand.submit");

    public bool MayOperate => Api.Caller.Role == CallerRole.Operator;

    public bool HasView => view is not null;

    public LiveView View => view!;

    public Instant Now { get; private set; }

    /// <summary>Null on the wall clock.</summary>
    public double? Speed { get; private set; }

    /// <summary>Why the view may be out of date, if it may.</summary>
    public string? WhyStale { get; private set; }

    /// <summary>Whether the page shows less than the latest, to give way to a busy daemon.</summary>
    public bool IsBehind => viewMayWait || View.Journal.IsBehind;

    public Selection? Selection { get; private set; }

    /// <summary>Of the selected demand.</summary>
    public DemandDetails? Details { get; private set; }

    /// <summary>Why it has no details.</summary>
    public string? WhyUnanswered { get; private set; }

    /// <summary>The later instant at which the user looks, until the clock reaches it.</summary>
    public Instant? Ahead => ahead > Now ? ahead : null;

    /// <summary>A time that was typed, and why it cannot be shown.</summary>
    public (string Text, string Message)? TimeFault { get; private set; }

    public PageWidth Width { get; set; } = PageWidth.Usual;

    public string? Notice =>
        notice is var (text, since) && Stopwatch.GetElapsedTime(since) < NoticeLasts ? text : null;

    public static bool IsDaemonFailure(Exception failure) =>
        failure is NotServingException or BusyException or StoreException or ForbiddenException;

    /// <summary>A page keeps its first caller, since all that it shows was drawn for that one.</summary>
    public void SignIn(string? token)
    {
        if (api is null && callers.Identify(token) is { } caller)
            api = daemon.As(caller);
    }

    public async Task Refresh(bool isAwaited = false)
    {
        try
        {
            var current = sources.For(Api.Caller);
            source ??= current;
            HasLostStream = source != current;
            viewMayWait = view is not null && source.MayWaitWith(view);
            if (isAwaited || !viewMayWait || Stopwatch.GetElapsedTime(viewedAt) >= BusyViewLasts)
                Take(await source.Look());

            var clock = Api.Clock;
            Now = Instant.Max(View.State.Now, clock.Now);
            Speed = clock.Setting.IsSimulated ? clock.Speed : null;
            WhyStale = null;
            UpdateDetails();
        }
        catch (Exception failure) when (IsDaemonFailure(failure))
        {
            WhyStale = Api.Caller.MessageAbout(failure);
        }
        Changed?.Invoke(isAwaited);
    }

    public void Select(Selection? selection)
    {
        Selection = selection;
        UpdateDetails();
        Changed?.Invoke(true);
    }

    public void LookAt(Instant? instant)
    {
        ahead = instant;
        TimeFault = null;
        Changed?.Invoke(true);
    }

    /// <summary>The same for a typed time. An empty one is now.</summary>
    public void LookAt(string text)
    {
        var instant = string.IsNullOrWhiteSpace(text) ? Now : TypedTime.Parse(text)?.At(Now);
        if (instant >= Now && instant <= Now + FarthestAhead)
        {
            LookAt(instant);
            return;
        }

        var cause = instant switch
        {
            null => $"{Words.Quote(text)} is not {TypedTime.Wanted}.",
            { } past when past < Now => $"{Display.Time(past)} has passed.",
            _ => "Nothing can be booked so far ahead.",
        };
        ahead = null;
        TimeFault = (text, $"{cause} This is the network now.");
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
            var answer = await Api.Submit([command]);
            var events = answer.NewEvents.Select(json => EventJson.Read(json));
            if (events.OfType<CommandRefused>().FirstOrDefault() is { } refusal)
                await Announce(refusal.Message);
            else
                await Refresh(isAwaited: true);
        }
        catch (Exception failure) when (IsDaemonFailure(failure))
        {
            await Announce(Api.Caller.MessageAbout(failure));
        }
    }

    private void Take(LiveView seen)
    {
        // Two refreshes may overtake each other, and the page must not go back.
        if (view is null || view.State.Seq <= seen.State.Seq)
            view = seen;
        viewedAt = Stopwatch.GetTimestamp();
    }

    /// <summary>Reads the selected demand's history, unless it is a booking that has not changed.</summary>
    private void UpdateDetails()
    {
        if (view is null || Selection?.DemandId is not { } id)
        {
            ForgetDetails();
            return;
        }

        var state = view.State;
        var booking = state.Bookings.GetValueOrDefault(id);
        var isSameBooking = id == detailsId && ReferenceEquals(booking, Details?.Booking);
        if (isSameBooking && booking is not null)
            return;
        try
        {
            var stored = Api.HistoryOf(id).Where(each => each.Seq <= state.Seq);
            Event[] history = [.. stored.Select(each => EventJson.Read(each.Json))];
            if (!isSameBooking || history.Length != Details?.History.Count)
                Details = DemandDetails.Of(id, state, history);
            WhyUnanswered = Details is null ? Api.WhyUnanswered(id) : null;
            detailsId = id;
        }
        catch (Exception failure) when (IsDaemonFailure(failure))
        {
            ForgetDetails();
            WhyStale = Api.Caller.MessageAbout(failure);
        }
    }

    private void ForgetDetails()
    {
        Details = null;
        WhyUnanswered = null;
        detailsId = null;
    }
}
