using System.Globalization;
using BenchmarkDotNet.Attributes;

namespace Simulator.Benchmarks;

/// <summary>Taking a table's time apart, beside the framework's parser.</summary>
[MemoryDiagnoser]
public class TimeSpellings
{
    [Params("2030-01-17T08:00:00Z", "1/17/2030 08:00", "17 Jan 2030 8:00 AM")]
    public string Text { get; set; } = "";

    [Benchmark(Baseline = true)]
    public int Framework() => DateTimeOffset.Parse(Text, CultureInfo.InvariantCulture).Day;

    [Benchmark]
    public int Ours() => WrittenTime.Parse(Text)!.Value.Day;
}
