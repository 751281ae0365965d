using System.Collections.Immutable;

namespace Simulator.Model;

/// <summary>Two fibres between nodes <paramref name="A"/> and <paramref name="B"/>, one each way.</summary>
public sealed record Span(string Id, string A, string B, double Km)
{
    /// <summary>The wavelengths in each fibre, where they differ from the network's.</summary>
    public int? Wavelengths { get; init; }

    /// <summary>Spans that name the same risk, such as a duct or a bridge, can fail together.</summary>
    public ImmutableArray<string> Risks { get; init; } = [];

    /// <summary>The wavelengths that no demand may take, in either fibre.</summary>
    public ImmutableArray<int> Reserved
    {
        get;
        init => field = value.IsDefaultOrEmpty ? [] : [.. value.Distinct().Order()];
    } = [];

    /// <summary>What is wrong with the span, taken alone, or null.</summary>
    internal string? Fault => Limits.FaultOfId(Id) ?? this switch
    {
        _ when A == B => $"a and b are both '{A}', and a span joins two nodes",
        { Km: not (>= 0 and <= Limits.SpanKm) } => $"km must be between 0 and {Limits.SpanKm:0}",
        { Wavelengths: < 1 or > Limits.Wavelengths } => $"wavelengths must be between 1 and {Limits.Wavelengths}",
        { Reserved: [< 0, ..] or [.., >= Limits.Wavelengths] } =>
            $"reserved must name wavelengths from 0 to {Limits.Wavelengths - 1}",
        _ => Risks.Select(Limits.FaultOfId).OfType<string>().Select(fault => $"risks: {fault}").FirstOrDefault(),
    };

    public bool Equals(Span? other) =>
        other is not null
        && (Id, A, B, Km, Wavelengths) == (other.Id, other.A, other.B, other.Km, other.Wavelengths)
        && Risks.SequenceEqual(other.Risks)
        && Reserved.SequenceEqual(other.Reserved);

    public override int GetHashCode() => HashCode.Combine(Id, A, B, Km);
}
