using System.Text.Json;

namespace Simulator.Contracts;

/// <summary>The fields that an event begins with, which say whom it concerns. They are read without the rest.</summary>
internal readonly record struct EventHeader(string? Type, string? Command, string? By, string? Demand, string? Owner)
{
    /// <param name="json">An event as the daemon wrote it.</param>
    public static EventHeader Of(ReadOnlySpan<byte> json)
    {
        var header = new EventHeader();
        var reader = new Utf8JsonReader(json);
        reader.Read();
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = reader.ValueSpan;
            reader.Read();
            if (name.SequenceEqual("type"u8))
                header = header with { Type = reader.GetString() };
            else if (name.SequenceEqual("command"u8))
                header = header with { Command = reader.GetString() };
            else if (name.SequenceEqual("by"u8))
                header = header with { By = reader.GetString() };
            else if (name.SequenceEqual("demand"u8))
                header = header with { Demand = reader.GetString() };
            else if (name.SequenceEqual("owner"u8))
                header = header with { Owner = reader.GetString() };
            else if (!name.SequenceEqual("seq"u8) && !name.SequenceEqual("time"u8))
                break;
        }
        return header;
    }
}
