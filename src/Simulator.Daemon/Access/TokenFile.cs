using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Simulator.Daemon;

/// <param name="Sha256">Of its token, in lower-case hexadecimal.</param>
internal sealed record TokenEntry(string Name, CallerRole Role, string Sha256);

/// <summary>
/// The file that <c>--tokens</c> names. A token is random and long, so a plain hash keeps it as safe as a slow one
/// would. No message quotes the file, since someone may have put a token there by mistake.
/// </summary>
internal sealed record TokenFile(ImmutableArray<TokenEntry> Callers)
{
    private const int MostBytes = 16 << 20;
    private const int TokenBytes = 32;

    /// <summary>Lets people, and scanners for secrets, tell what it is.</summary>
    private const string TokenPrefix = "sldsim_";

    private static readonly JsonSerializerOptions Indented = new(MessageJson.Options) { WriteIndented = true };
    private static readonly JsonDocumentOptions Strict = new() { AllowDuplicateProperties = false };

    public static TokenFile Empty { get; } = new([]);

    public static string NewToken() =>
        TokenPrefix + Convert.ToHexStringLower(RandomNumberGenerator.GetBytes(TokenBytes));

    public static string HashOf(string token) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    /// <summary>Why a text cannot be a caller's name, or null if it can.</summary>
    public static string? FaultOfName(string name)
    {
        if (name.Length is 0 or > Limits.IdLength)
            return $"a name has from 1 to {Limits.IdLength} characters";
        if (name.Any(char.IsControl) || name.Trim() != name)
            return "a name has no control character, and no space at either end";
        return name.StartsWith(TokenPrefix, StringComparison.Ordinal) ? $"only tokens start with {TokenPrefix}" : null;
    }

    /// <exception cref="SettingsException">It cannot be read, or is no such file.</exception>
    public static TokenFile Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            if (!file.CanSeek || file.Length > MostBytes)
                throw new FormatException($"it is no plain file of at most {MostBytes >> 20} MiB");
            using var document = JsonDocument.Parse(file, Strict);
            return Parse(document.RootElement);
        }
        catch (Exception failure) when (CauseOf(failure) is { } cause)
        {
            throw new SettingsException($"The tokens in {path} cannot be read: {cause}.");
        }
    }

    public byte[] ToJson() => [.. JsonSerializer.SerializeToUtf8Bytes(this, Indented), (byte)'\n'];

    private static string? CauseOf(Exception failure) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException => "there is no such file. 'sldsim token add' makes one",
        UnauthorizedAccessException => "it is a folder, or this user may not read it",
        JsonException { LineNumber: { } line } => $"line {line + 1} is not valid JSON",
        JsonException or InvalidOperationException => "it is not valid JSON",
        IOException or FormatException or ArgumentException => failure.Message.TrimEnd('.'),
        _ => null,
    };

    private static TokenFile Parse(JsonElement json)
    {
        if (Field(json, "callers") is not { ValueKind: JsonValueKind.Array } list || json.GetPropertyCount() != 1)
            throw new FormatException("it must be an object with only callers, which is a list");

        var callers = ImmutableArray.CreateBuilder<TokenEntry>();
        var names = new HashSet<string>();
        var hashes = new HashSet<string>();
        foreach (var (place, item) in list.EnumerateArray().Index())
        {
            var entry = ParseEntry(item, $"callers[{place}]");
            if (!names.Add(entry.Name) || !hashes.Add(entry.Sha256))
                throw new FormatException($"callers[{place}] has the name or the token of an earlier one");
            callers.Add(entry);
        }
        return new TokenFile(callers.DrainToImmutable());
    }

    private static TokenEntry ParseEntry(JsonElement json, string place)
    {
        // A field that is not understood, such as one for expiry, may be meant to keep someone out.
        string[] fields = ["name", "role", "sha256"];
        var texts = Array.ConvertAll(fields, Text);
        if (texts is not [{ } name, { } role, { } hash] || json.GetPropertyCount() != fields.Length)
            throw new FormatException($"{place} must have only {Names.List(fields)}, each a string");
        if (FaultOfName(name) is { } fault)
            throw new FormatException($"{place}: {fault}");
        if (Names.Parse<CallerRole>(role) is not { } known)
            throw new FormatException($"{place}: role must be {Names.Choices<CallerRole>()}");
        if (hash.Length != 2 * SHA256.HashSizeInBytes || !hash.All(char.IsAsciiHexDigit))
            throw new FormatException($"{place}: sha256 must be {2 * SHA256.HashSizeInBytes} hexadecimal digits");
        return new TokenEntry(name, known, hash.ToLowerInvariant());

        string? Text(string field) =>
            Field(json, field) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;
    }

    private static JsonElement? Field(JsonElement json, string name) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out var value) ? value : null;
}
