namespace Simulator.EndToEnd.Tests;

/// <summary>Waits for what a daemon says of its broker.</summary>
internal static class BrokerHealth
{
    public static Task Connected(this DaemonProcess daemon) =>
        Wait.Until(async () => (string?)(await daemon.Health())?["broker"] == "connected");

    /// <summary>Until the trouble shows in <c>/health/ready</c>, in <c>/metrics</c> and in the log.</summary>
    public static Task Reports(this DaemonProcess daemon, string trouble) => Wait.Until(
        async () => await daemon.Shows(trouble)
            && await daemon.Metric($$"""sldsim_trouble{name="{{trouble}}"}""") == 1
            && daemon.Process.Error.Contains(trouble),
        trouble);

    public static Task IsOver(this DaemonProcess daemon, string trouble) =>
        Wait.Until(async () => !await daemon.Shows(trouble), $"the end of {trouble}");

    private static async Task<bool> Shows(this DaemonProcess daemon, string trouble)
    {
        var troubles = (await daemon.Health())?["troubles"]?.AsArray() ?? [];
        return troubles.Any(each => (string?)each!["name"] == trouble);
    }
}
