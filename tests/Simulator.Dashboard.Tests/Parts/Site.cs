using System.Text;
using Simulator.Contracts;
using Simulator.Formats;

namespace Simulator.Dashboard.Tests;

/// <summary>A daemon whose manual clock stands at 08:00. Its usual network is a triangle of equal spans.</summary>
internal sealed class Site : IDisposable
{
    public const string Markup = "<img src=x onerror=alert(1)>";

    private Site(Network network, string? token, string[] options)
    {
        using (var file = File.Create(Folder["network.json"]))
            NetworkFile.Write(network, file);
        string[] clock = ["--clock", "manual", "--start", $"{Given.Time("08:00")}"];
        string[] arguments = [Folder["network.json"], "--store", Folder["store.db"], .. clock, .. options];
        Daemon = new DaemonProcess(arguments, start =>
        {
            start.Environment["SLDSIM_TOKEN"] = token ?? "";
            start.Environment["HOME"] = Folder["home"];
        });
    }

    /// <summary>Its one span, and a node at the end of it, are named in HTML.</summary>
    public static Network Marked { get; } =
        new(Markup, [new Node(Markup), new Node("B")], [new Span(Markup, Markup, "B", 1)], wavelengths: 2);

    public ScratchFolder Folder { get; } = new();

    public DaemonProcess Daemon { get; }

    public static async Task<Site> Start(Network? network = null, string? token = null, params string[] options)
    {
        var site = new Site(network ?? Given.Network("A-B:10 B-C:10 A-C:10", wavelengths: 4), token, options);
        await site.Daemon.Serving();
        return site;
    }

    public Task Book(
        string id,
        string window,
        string protection = "none",
        int lightpaths = 1,
        string source = "A",
        string destination = "C") => Daemon.Post($$"""
            {"type": "demand.submit", "id": "{{id}}", "source": "{{source}}", "destination": "{{destination}}",
             "setUp": "{{Given.Window(window).Start}}", "tearDown": "{{Given.Window(window).End}}",
             "lightpaths": {{lightpaths}}, "protection": "{{protection}}"}
            """);

    public async Task<List<T>> Events<T>() where T : Event =>
        [.. (await Daemon.Events()).Select(line => EventJson.Read(Encoding.UTF8.GetBytes(line))).OfType<T>()];

    public void Dispose()
    {
        Daemon.Dispose();
        Folder.Dispose();
    }
}
