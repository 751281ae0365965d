namespace Simulator.Client;

internal static class MediaTypes
{
    public const string Json = "application/json";
    public const string Lines = "application/x-ndjson";
    public const string Live = "text/event-stream";
}
