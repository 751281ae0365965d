namespace Simulator.Contracts;

/// <summary>
/// The named caller who sent a command. It is stored with one that waits, which is judged as it was sent.
/// </summary>
/// <param name="IsCustomer">Whether only its own demands exist for it.</param>
internal sealed record Sender(string Name, bool IsCustomer);
