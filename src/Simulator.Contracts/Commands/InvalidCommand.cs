using System.Text.Json;

namespace Simulator.Contracts;

/// <summary>
/// A body that is no command, with as much as could be made out of it. It is answered with a refusal.
/// </summary>
/// <param name="Fault">A sentence that names the cause.</param>
[MessageJson]
public sealed record InvalidCommand(string Fault) : Command("invalid")
{
    /// <summary>The <c>type</c> that the body names.</summary>
    public string? ClaimedType { get; init; }

    /// <summary>The body's <c>id</c>, if it is a usable one.</summary>
    public string? Id { get; init; }

    internal JsonElement? Tags { get; init; }

    internal string? Owner { get; init; }

    /// <summary>The body on one line, if it is a JSON object.</summary>
    internal byte[]? Body { get; init; }
}
