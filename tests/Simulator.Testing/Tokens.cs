using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Simulator.Testing;

/// <summary>Files for <c>--tokens</c>, in which each caller's token follows from its name.</summary>
public static class Tokens
{
    public const string Usual = "olga:operator vera:viewer acme:customer globex:customer";

    public static string Of(string caller) => $"secret-of-{caller}";

    /// <summary>Writes the file in one step, and returns its path.</summary>
    /// <param name="callers">Each as its name and its role.</param>
    public static string Write(ScratchFolder folder, string callers = Usual)
    {
        var entries =
            from caller in callers.Split(' ')
            let name = caller.Split(':')[0]
            let hash = SHA256.HashData(Encoding.UTF8.GetBytes(Of(name)))
            select new { name, role = caller.Split(':')[1], sha256 = Convert.ToHexString(hash) };
        var draft = folder.Write("tokens.new", JsonSerializer.Serialize(new { callers = entries }));
        File.Move(draft, folder["tokens.json"], overwrite: true);
        return folder["tokens.json"];
    }
}
