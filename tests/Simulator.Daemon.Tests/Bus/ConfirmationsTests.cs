namespace Simulator.Daemon.Tests;

public sealed class ConfirmationsTests
{
    [Fact]
    public async Task Confirmations_come_in_any_order_and_one_for_many_leaves_earlier_answers_as_they_were()
    {
        var confirmations = new Confirmations(firstTag: 11, count: 5);

        confirmations.Settle(10, andEarlier: true, isRefused: true);
        confirmations.Settle(12, andEarlier: false, isRefused: false);
        confirmations.Settle(15, andEarlier: false, isRefused: false);
        confirmations.Settle(13, andEarlier: true, isRefused: true);
        Assert.False(confirmations.Refused.IsCompleted);
        confirmations.Settle(14, andEarlier: true, isRefused: false);

        Assert.Equal(2, await confirmations.Refused);
    }
}
