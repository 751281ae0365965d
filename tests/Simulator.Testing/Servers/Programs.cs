using Xunit;

namespace Simulator.Testing;

/// <summary>
/// The outside programs that tests run. A test is skipped if its program is missing, except in CI, where it fails.
/// </summary>
public static class Programs
{
    public static string RabbitMq => Need("RabbitMQ", Find("rabbitmq-server", RabbitMqFolder));

    public static string RabbitMqControl => Need("RabbitMQ", Find("rabbitmqctl", RabbitMqFolder));

    public static string Epmd => Need("Erlang", Find("epmd"));

    public static string Chromium =>
        Need("Chromium", Find("chromium") ?? Find("chromium-browser") ?? Find("google-chrome"));

    public static string Nginx => Need("nginx", Find("nginx", "/usr/sbin"));

    public static string Compose => Need("docker-compose", Find("docker-compose"));

    public static string Python => Need("Python 3", Find("python3"));

    /// <summary>A Python that has the AMQP client pika, which need not be the first on the PATH.</summary>
    public static string PythonWithPika =>
        Need("Python 3 with pika", Array.Find([Find("python3"), Find("python3", "/usr/bin")], HasPika));

    // Debian's scripts on the PATH switch to the system's own user and folders.
    private static string RabbitMqFolder =>
        Environment.GetEnvironmentVariable("TEST_RABBITMQ_BIN") ?? "/usr/lib/rabbitmq/bin";

    public static string Postgres(string program)
    {
        var versions = Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql") : [];
        var newestFirst = versions.OrderDescending().Select(version => Path.Combine(version, "bin"));
        return Need("PostgreSQL", Find(program, [.. newestFirst]));
    }

    public static string Named(string program) => Need(program, Find(program));

    private static bool HasPika(string? python) =>
        python is not null && Child.Run(python, "-c", "import pika").ExitCode == 0;

    private static string? Find(string program, params string[] firstIn) =>
        firstIn.Concat((Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator))
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    private static string Need(string name, string? path)
    {
        var reason = $"This test needs {name}, which is not installed.";
        Assert.False(path is null && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipWhen(path is null, reason);
        return path;
    }
}
