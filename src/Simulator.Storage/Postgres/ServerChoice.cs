namespace Simulator.Storage;

/// <summary>Which servers may be read from. Writing always needs one that takes writes.</summary>
internal enum ServerChoice
{
    PreferWritable,
    Writable,
    PreferReadOnly,
    ReadOnly,
}
