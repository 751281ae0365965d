using MudBlazor;
using Simulator.Dashboard.Actions;

namespace Simulator.Dashboard;

/// <summary>Opens a page's forms, one at a time: a second click may be on its way before the first form is on screen.</summary>
internal sealed class FormDialogs(IDialogService dialogs)
{
    private bool isOpen;

    /// <summary>Ends when the form is closed.</summary>
    public async Task Open(Form form)
    {
        if (isOpen)
            return;
        isOpen = true;
        try
        {
            var parameters = new DialogParameters { [nameof(FormDialog.Form)] = form };
            var dialog = await dialogs.ShowAsync<FormDialog>(form.Title, parameters);
            await dialog.Result;
        }
        finally
        {
            isOpen = false;
        }
    }
}
