using Simulator.Daemon;
using Simulator.Dashboard;
using Simulator.Storage;

namespace Simulator.Cli.Tests;

/// <summary>
/// A daemon with its dashboard and the usual <see cref="Tokens"/>: a triangle, on a manual clock at 06:00.
/// </summary>
internal sealed class GuardedDaemon(DaemonHost host, ScratchFolder folder) : IAsyncDisposable
{
    public DaemonHost Host => host;

    public ScratchFolder Folder => folder;

    public static async Task<GuardedDaemon> Start(Network? network = null)
    {
        var folder = new ScratchFolder();
        var settings = new DaemonSettings
        {
            Store = SqliteStore.InMemory(),
            Network = network ?? Given.Network("A-B A-C C-B", wavelengths: 2),
            Clock = ClockSetting.Manual,
            Start = Given.Time("06:00"),
            Urls = ["http://127.0.0.1:0"],
            TokensPath = Tokens.Write(folder),
        };
        var host = await DaemonHost.Start(settings, Logs.To(TextWriter.Null), DashboardSite.Extension);
        return new GuardedDaemon(host, folder);
    }

    /// <param name="line">An underscore stands for a space within a word.</param>
    public Task<Sldsim> Run(string line, string caller = "olga") =>
        RunWith(Tokens.Of(caller), [.. line.Split(' ').Select(word => word.Replace('_', ' '))]);

    public Task<Sldsim> RunWith(string token, params string[] arguments) =>
        Sldsim.RunWith(new() { ["SLDSIM_SERVER"] = host.Urls[0], ["SLDSIM_TOKEN"] = token }, arguments);

    public async ValueTask DisposeAsync()
    {
        await host.DisposeAsync();
        folder.Dispose();
    }
}
