using System.Diagnostics;
using System.Text.Json.Nodes;
using Simulator.Daemon;

namespace Simulator.Cli;

internal sealed class TokenVerb : Verb
{
    public TokenVerb()
        : base("token")
    {
        Description = "Keeps the file of named callers that 'serve --tokens' reads. A running daemon follows it.";
        Add(new Adding());
        Add(new Listing());
        Add(new Removing());
    }

    public override Task<int> Run(Call call) =>
        throw new CommandLineException("Say add, list or remove. See 'sldsim token --help'.");

    /// <summary>What the three commands share: finding the file, and editing it.</summary>
    private abstract class OnFile(string name) : Verb(name)
    {
        private static readonly TimeSpan LongestWaitForLock = TimeSpan.FromSeconds(10);
        private static readonly TimeSpan BetweenTries = TimeSpan.FromMilliseconds(20);

        private readonly Option<string?> tokens = new ConnectionFlags().Tokens;
        private readonly SettingsFlag settings = new();

        protected IEnumerable<Option> FileFlags => [tokens, settings.Option];

        protected static Argument<string> NameArgument() =>
            new("NAME") { Description = "The caller's name, which events give as 'owner' and 'by'." };

        /// <summary>The fault does not quote it, since it may be a token.</summary>
        protected static string Checked(string name) => TokenFile.FaultOfName(name) is { } fault
            ? throw new CommandLineException($"NAME cannot be used: {fault}.")
            : name;

        /// <summary>The file is replaced whole, and by one command at a time, so that no removal is undone.</summary>
        protected static void Edit(string path, Func<TokenFile> edited)
        {
            OutputFile.Check(path);
            using var turn = Lock($"{path}.lock");
            var json = edited().ToJson();
            using var file = OutputFile.Stage(path, stream => stream.Write(json));
            if (!OperatingSystem.IsWindows() && !File.Exists(path) && file.Stream is FileStream staged)
                File.SetUnixFileMode(staged.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            file.Commit();
        }

        protected string PathOf(Call call) => settings.Apply(call, this, [tokens]).Get(tokens) switch
        {
            null => throw new CommandLineException($"--tokens is missing. See '{HelpPage.PathOf(this)} --help'."),
            FilePaths.Standard => throw new CommandLineException("--tokens must name a file."),
            var path => path,
        };

        private static FileStream Lock(string path)
        {
            var exclusive = new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = FileShare.None,
                Options = FileOptions.DeleteOnClose,
            };
            var waited = Stopwatch.StartNew();
            while (true)
            {
                try
                {
                    return new FileStream(path, exclusive);
                }
                catch (IOException) when (waited.Elapsed < LongestWaitForLock)
                {
                    Thread.Sleep(BetweenTries);
                }
            }
        }
    }

    private sealed class Adding : OnFile
    {
        private readonly Argument<string> name = NameArgument();

        private readonly Option<CallerRole?> role = Flag.Choice<CallerRole>(
            "--role", "A viewer reads, a customer books and sees its own demands, and an operator does all.");

        private readonly Option<bool> replace =
            Flag.Switch("--replace", "Gives a caller who is there a new token and role, and ends the old ones.");

        public Adding()
            : base("add")
        {
            Description = "Prints a new token, once. The file keeps only its hash.";
            Add(name);
            AddOptions([role, replace, .. FileFlags]);
        }

        public override Task<int> Run(Call call)
        {
            var path = PathOf(call);
            var caller = Checked(call.Get(name));
            if (call.Get(role) is not { } given)
                throw new CommandLineException($"--role is missing: give {Names.Choices<CallerRole>()}.");

            var token = TokenFile.NewToken();
            var entry = new TokenEntry(caller, given, TokenFile.HashOf(token));
            Edit(path, () => With(entry, ReadIfThere(path), call.Get(replace)));
            call.Terminal.Out.WriteLine(token);
            if (call.Terminal.OutIsScreen)
                call.Note("This token is shown only now. Its caller puts it in SLDSIM_TOKEN.");
            return Task.FromResult(Exit.Done);
        }

        private static TokenFile ReadIfThere(string path) => File.Exists(path) ? TokenFile.Read(path) : TokenFile.Empty;

        private static TokenFile With(TokenEntry entry, TokenFile file, bool mayReplace)
        {
            var others = file.Callers.RemoveAll(each => each.Name == entry.Name);
            if (others.Length < file.Callers.Length && !mayReplace)
            {
                throw new CommandLineException(
                    $"{Words.Quote(entry.Name)} has a token. --replace ends it, and gives another.");
            }
            return new TokenFile(others.Add(entry));
        }
    }

    private sealed class Listing : OnFile
    {
        private readonly Option<bool> json = CommonFlags.Json();

        public Listing()
            : base("list")
        {
            Description = "Lists the callers and their roles.";
            AddOptions([.. FileFlags, json]);
        }

        public override Task<int> Run(Call call)
        {
            var callers = TokenFile.Read(PathOf(call)).Callers;
            var summary = new Summary();
            summary.Line("Callers", $"{callers.Length:N0}");
            summary.Table(["Name", "Role"], callers.Select(each => new[] { each.Name, each.Role.Name() }));
            var listed = callers.Select(each => new JsonObject { ["name"] = each.Name, ["role"] = each.Role.Name() });
            summary.Json["callers"] = new JsonArray([.. listed]);
            summary.Print(call.Terminal, call.Get(json));
            return Task.FromResult(Exit.Done);
        }
    }

    private sealed class Removing : OnFile
    {
        private readonly Argument<string> name = NameArgument();

        public Removing()
            : base("remove")
        {
            Description =
                "Ends a caller's token, and its open streams and pages. Its bookings and waiting commands stay.";
            Add(name);
            AddOptions(FileFlags);
        }

        public override Task<int> Run(Call call)
        {
            var path = PathOf(call);
            var caller = Checked(call.Get(name));
            Edit(path, () => Without(caller, TokenFile.Read(path)));
            return Task.FromResult(Exit.Done);
        }

        private static TokenFile Without(string caller, TokenFile file)
        {
            if (file.Callers.FirstOrDefault(each => each.Name == caller) is { } entry)
                return new TokenFile(file.Callers.Remove(entry));
            var hint = DemandRules.Hint(caller, file.Callers.Select(each => each.Name));
            throw new CommandLineException($"There is no caller {Words.Quote(caller)}.{hint}");
        }
    }
}
