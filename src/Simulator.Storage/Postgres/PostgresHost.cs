namespace Simulator.Storage;

/// <summary>One of the servers that a URL names.</summary>
/// <param name="Name">What its certificate must name, or the folder of its socket.</param>
/// <param name="Address">Where to connect: the name, unless <c>hostaddr</c> says otherwise.</param>
internal sealed record PostgresHost(string Name, string Address, int Port)
{
    public override string ToString() => Name.Contains(':') ? $"[{Name}]:{Port}" : $"{Name}:{Port}";
}
