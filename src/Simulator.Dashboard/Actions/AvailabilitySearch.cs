using Microsoft.JSInterop;

namespace Simulator.Dashboard;

/// <summary>An open form of availability, with the room that was found for it.</summary>
internal sealed class AvailabilitySearch(AvailabilityForm form, CallerApi api, IJSRuntime browser)
    : FormEntry(form, api.Caller, browser)
{
    /// <summary>The answer to the form as it now is.</summary>
    public AvailabilityView? Room { get; private set; }

    public Task Run(CancellationToken stop) => Working(async () =>
    {
        await ReadScreen(stop);
        ForgetResult();
        var editsBefore = Edits;
        var room = await Ask(stop);
        Room = Edits == editsBefore ? room : null;
    });

    internal override void ForgetResult()
    {
        base.ForgetResult();
        Room = null;
    }

    private async Task<AvailabilityView> Ask(CancellationToken stop)
    {
        try
        {
            return await api.Availability(((AvailabilityForm)Form).Query(api.Clock.Now), stop);
        }
        catch (QueryException fault)
        {
            throw new FieldException(Form.Blame(new Refusal(Reason.Invalid, fault.Message)), fault.Message);
        }
    }
}
