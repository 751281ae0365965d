namespace Simulator.Formats;

/// <summary>What a reader can meet in a file that some of the <see cref="ReadOptions"/> are about.</summary>
[Flags]
internal enum Content
{
    None = 0,
    Text = 1,
    Table = 2,
    Workbook = 4,
    Gzip = 8,

    /// <summary>Demands or a trace, and not just commands.</summary>
    Traffic = 16,

    /// <summary>A network that has them.</summary>
    Modes = 32,

    /// <summary>A time with no offset or zone of its own.</summary>
    LocalTime = 64,

    /// <summary>A date such as 03/04/2030, which does not start with its year.</summary>
    DateOfOpenOrder = 128,
}
