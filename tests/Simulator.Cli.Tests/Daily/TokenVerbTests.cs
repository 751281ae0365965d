namespace Simulator.Cli.Tests;

public sealed class TokenVerbTests
{
    [Fact]
    public async Task A_token_holds_from_when_it_is_added_until_it_is_replaced_or_removed()
    {
        await using var daemon = await GuardedDaemon.Start();
        var path = daemon.Folder["tokens.json"];

        var first = (await Token("add", "initech", "--role", "customer")).Out.Trim();
        Assert.Equal("initech", (string?)(await daemon.RunWith(first, "status", "--json")).Json["caller"]);
        Assert.DoesNotContain(first, File.ReadAllText(path));
        Assert.Equal(2, (await Token("add", "initech", "--role", "operator")).Exit);

        var second = (await Token("add", "initech", "--role", "viewer", "--replace")).Out.Trim();
        Assert.Equal(1, (await daemon.RunWith(first, "status")).Exit);
        Assert.Equal("viewer", (string?)(await daemon.RunWith(second, "status", "--json")).Json["role"]);
        Assert.Matches(@"(?s)Callers +5.*initech +viewer", (await Token("list")).Out);

        Assert.Contains("The nearest name is 'initech'", (await Token("remove", "initek")).Error);
        Assert.DoesNotContain(second, (await Token("remove", second)).Error);
        Assert.Equal(0, (await Token("remove", "initech")).Exit);
        Assert.Equal(1, (await daemon.RunWith(second, "status")).Exit);

        Task<Sldsim> Token(params string[] words) => Sldsim.Run(["token", .. words, "--tokens", path]);
    }

    [Fact]
    public async Task Callers_that_are_added_at_once_all_get_into_a_file_that_only_its_owner_reads()
    {
        using var folder = new ScratchFolder();
        string[] Adding(int number) =>
            ["token", "add", $"c{number}", "--role", "viewer", "--tokens", folder["new.json"]];

        await Task.WhenAll(Enumerable.Range(0, 6).Select(number => Task.Run(() => Sldsim.Run(Adding(number)))));

        var listed = await Sldsim.Run("token", "list", "--tokens", folder["new.json"], "--json");
        Assert.Equal(6, listed.Json["callers"]!.AsArray().Count);
        Assert.Equal([folder["new.json"]], Directory.GetFiles(folder.Root));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(folder["new.json"]));
    }

    [Fact]
    public async Task Another_kind_of_file_is_neither_overwritten_nor_served_with()
    {
        using var square = new Square();
        var before = File.ReadAllText(square.Network);

        var added = await Sldsim.Run("token", "add", "acme", "--role", "viewer", "--tokens", square.Network);
        var served = await Sldsim.Run(
            "serve", square.Network, "--tokens", square.Network,
            "--store", square.Folder["s.db"], "--urls", "http://127.0.0.1:0");

        Assert.Equal((2, "", before), (added.Exit, added.Out, File.ReadAllText(square.Network)));
        Assert.Equal((2, false), (served.Exit, File.Exists(square.Folder["s.db"])));
        Assert.Contains("cannot be read: it must be an object with only callers", served.Error);
    }
}
