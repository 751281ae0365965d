namespace Simulator.Engine;

/// <summary>A question cannot be answered as it was put. The message is a sentence that names the parameter.</summary>
internal sealed class QueryException(string message) : Exception(message);
