namespace Simulator.Daemon;

/// <summary>The broker's answers to a run of messages. They come in any order, and one may cover many.</summary>
/// <param name="firstTag">The channel numbers its messages, and this is the number of the run's first.</param>
internal sealed class Confirmations(ulong firstTag, int count)
{
    private readonly TaskCompletionSource<int> done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly bool[] isSettled = new bool[count];
    private int firstOpen;
    private int refused;

    /// <summary>Ends once every message is answered, with the number that were refused.</summary>
    public Task<int> Refused => done.Task;

    /// <param name="andEarlier">The answer is also that to all earlier messages that have none yet.</param>
    public void Settle(ulong tag, bool andEarlier, bool isRefused)
    {
        if (tag < firstTag)
            return;
        var last = (int)(tag - firstTag);
        for (var place = andEarlier ? firstOpen : last; place <= last; place++)
        {
            if (isRefused && !isSettled[place])
                refused++;
            isSettled[place] = true;
        }

        while (firstOpen < count && isSettled[firstOpen])
            firstOpen++;
        if (firstOpen == count)
            done.TrySetResult(refused);
    }

    public void Fail(Exception cause) => done.TrySetException(cause);
}
