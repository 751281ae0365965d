using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Simulator.Benchmarks;

/// <summary>Hands over to BenchmarkDotNet, in this process, so that it need not build the solution again.</summary>
internal sealed class Micro : IBenchmark
{
    public string Name => "micro";

    public string Description =>
        "The classes with [Benchmark] methods. Takes BenchmarkDotNet's options, such as --filter '*Time*'.";

    public Task Run(string[] arguments)
    {
        var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance));
        BenchmarkSwitcher.FromAssembly(typeof(Micro).Assembly).Run(arguments is [] ? ["--filter", "*"] : arguments, config);
        return Task.CompletedTask;
    }
}
