using Simulator.Studies;

namespace Simulator.Cli;

/// <summary>The arguments that several verbs take.</summary>
internal static class CommonArguments
{
    public static Argument<string> Network() => new("NETWORK")
    {
        Description = "A network: our JSON, SNDlib, GML, GraphML, node-link JSON, GNPy, Net2Plan, a table of spans, "
            + $"or one that is built in: {Names.List(BuiltIn.Networks.All, "or")}.",
    };

    public static Argument<string> Demands() => new("DEMANDS")
    {
        Description =
            "A table of demands or a trace, as CSV, TSV, xlsx or SNDlib, or GNPy's path requests; - is standard input.",
    };
}
