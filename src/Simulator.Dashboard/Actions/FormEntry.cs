using Microsoft.JSInterop;

namespace Simulator.Dashboard;

/// <summary>A form while it is open: what is typed in it, whether work on it is under way, and what is wrong.</summary>
public abstract class FormEntry
{
    private readonly IJSRuntime browser;

    private protected FormEntry(Form form, Caller caller, IJSRuntime browser)
    {
        Form = form;
        Caller = caller;
        this.browser = browser;
    }

    internal Form Form { get; }

    internal bool IsBusy { get; private set; }

    internal FieldException? Fault { get; private set; }

    private protected Caller Caller { get; }

    /// <summary>Grows with each edit, so that a result can be told to be that of an earlier form.</summary>
    private protected int Edits { get; private set; }

    internal void Edit(Field field, string text)
    {
        if (field.Text == text)
            return;
        field.Text = text;
        if (Fault?.Field == field)
            Fault = null;
        ForgetResult();
    }

    /// <summary>What was worked out no longer belongs to the form.</summary>
    internal virtual void ForgetResult() => Edits++;

    /// <summary>Runs one step at a time, and turns what can go wrong in it into a fault on the form.</summary>
    internal async Task Working(Func<Task> step)
    {
        if (IsBusy)
            return;
        IsBusy = true;
        Fault = null;
        try
        {
            await step();
        }
        catch (FieldException fault)
        {
            Fault = fault;
        }
        catch (Exception failure) when (failure is OperationCanceledException or JSDisconnectedException)
        {
            Fault = new FieldException(null, "The connection to the daemon was lost, and nothing was done. Try again.");
        }
        catch (Exception failure) when (IsExpected(failure))
        {
            Fault = new FieldException(null, Caller.MessageAbout(failure));
        }
        finally
        {
            IsBusy = false;
        }
    }

    /// <summary>
    /// Asks the browser what each field holds, since word of an edit is lost while the connection is down.
    /// </summary>
    private protected async Task ReadScreen(CancellationToken stop)
    {
        if (!Form.Shown.Any())
            return;
        foreach (var (place, text) in await browser.InvokeAsync<Dictionary<int, string>>("formTexts", stop))
            Edit(Form.Fields[place], text);
    }

    private static bool IsExpected(Exception failure) =>
        PageSession.IsDaemonFailure(failure) || failure is IOException or TimeoutException or JSException;
}
