using Simulator.Benchmarks;

var benchmarks = typeof(IBenchmark).Assembly.GetTypes()
    .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IBenchmark)))
    .Select(type => (IBenchmark)Activator.CreateInstance(type)!)
    .OrderBy(benchmark => benchmark.Name, StringComparer.Ordinal)
    .ToList();

if (benchmarks.Find(benchmark => benchmark.Name == args.FirstOrDefault()) is { } named)
{
    await named.Run(args[1..]);
    return 0;
}

Console.WriteLine("dotnet run -c Release --project tests/Simulator.Benchmarks -- NAME\n");
foreach (var benchmark in benchmarks)
    Console.WriteLine($"  {benchmark.Name,-20}{benchmark.Description}");
return args.Length == 0 ? 0 : 2;
