using MudBlazor;
using Simulator.Dashboard.Actions;

namespace Simulator.Dashboard;

/// <summary>
/// Opens a page's forms, one at a time: a second click may be on its way before the first form is on screen.
/// </summary>
internal sealed class FormDialogs(IDialogService dialogs)
{
    private bool isOpen;

    /// <summary>Ends when the form is closed, and any that it leads to.</summary>
    public async Task Open(Form form)
    {
        if (isOpen)
            return;
        isOpen = true;
        try
        {
            if (await Show(form) is { } next)
                await Show(next);
        }
        finally
        {
            isOpen = false;
        }
    }

    /// <summary>Gives the form that it leads to, if any.</summary>
    private async Task<Form?> Show(Form form)
    {
        var component = form is AvailabilityForm ? typeof(AvailabilityDialog) : typeof(FormDialog);
        var parameters = new DialogParameters { [nameof(FormDialog.Form)] = form };
        var dialog = await dialogs.ShowAsync(component, form.Title, parameters);
        var result = await dialog.Result;
        return result?.Data as Form;
    }
}
