using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Simulator.Dashboard.Tests;

/// <summary>
/// nginx on loopback, with the block that the docs give. Only its port, certificate and daemon are the test's.
/// </summary>
internal sealed partial class Nginx : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly int port = Loopback.FreePort();
    private readonly Child process;

    private Nginx(string daemonUrl)
    {
        var program = Programs.Nginx;
        Certificates.Write(folder["authority.pem"], folder["certificate.pem"], folder["key.pem"]);
        var docs = File.ReadAllText(Path.Combine(Folders.Repository, "docs/operations.md"));
        var block = BlockInDocs().Match(docs).Groups[1].Value;
        block = Swap(block, "listen 443", $"listen 127.0.0.1:{port}");
        block = Swap(block, "/etc/sldsim", folder.Root);
        block = Swap(block, "http://127.0.0.1:5280", daemonUrl);
        var settings = folder.Write("nginx.conf", $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
                access_log off;
                client_body_temp_path body;
                proxy_temp_path proxy;
                fastcgi_temp_path fastcgi;
                uwsgi_temp_path uwsgi;
                scgi_temp_path scgi;
                {{block}}
            }
            """);
        process = new Child(new ProcessStartInfo(program, ["-p", folder.Root, "-c", settings, "-e", "stderr"]));
    }

    public string Url => $"https://localhost:{port}";

    public string Authority => folder["authority.pem"];

    public static async Task<Nginx> Start(string daemonUrl)
    {
        var nginx = new Nginx(daemonUrl);
        await Wait.Until(() => nginx.process.HasExited || Loopback.IsListening(nginx.port));
        return nginx.process.HasExited ? throw new InvalidOperationException(nginx.process.Finish().Error) : nginx;
    }

    public void Dispose()
    {
        process.Dispose();
        folder.Dispose();
    }

    private static string Swap(string block, string documented, string own)
    {
        Assert.Contains(documented, block);
        return block.Replace(documented, own);
    }

    [GeneratedRegex("```nginx\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex BlockInDocs();
}
