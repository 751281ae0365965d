namespace Simulator.Storage;

/// <summary>The store cannot be used. The message is a sentence for the operator, and holds no password.</summary>
internal abstract class StoreException(string message, Exception? cause) : Exception(message, cause);

/// <summary>Trying again will not help: the store is damaged, too new, another's, or not what was asked for.</summary>
internal sealed class StoreRefusedException(string message, Exception? cause = null)
    : StoreException(message, cause);

/// <summary>
/// The disk is full, the database is away, or another daemon has taken over.
/// A write that ends so may or may not be stored.
/// </summary>
internal sealed class StoreUnavailableException(string message, Exception? cause = null)
    : StoreException(message, cause);
