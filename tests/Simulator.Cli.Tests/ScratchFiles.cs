using Simulator.Formats;

namespace Simulator.Cli.Tests;

/// <summary>Writes a test's inputs in our own formats, and returns their paths.</summary>
internal static class ScratchFiles
{
    public static string Write(this ScratchFolder folder, string name, Network network)
    {
        OutputFile.Write(folder[name], stream => NetworkFile.Write(network, stream));
        return folder[name];
    }

    public static string Write(this ScratchFolder folder, string name, IEnumerable<Demand> demands)
    {
        DemandRow[] rows = [.. demands.Select(demand => new DemandRow(demand))];
        OutputFile.Write(folder[name], stream => DemandFile.Write(rows, stream));
        return folder[name];
    }
}
