using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The part of an integer program that sizes each node's switches from its peaks, and charges for them.
/// </summary>
internal sealed class PortProgram
{
    /// <summary>
    /// Where prices are not whole, the dearest switch costs this many units. They are rounded down, so bounds hold.
    /// </summary>
    private const double Units = 1e10;

    private readonly IntegerProgram program;
    private readonly List<(SwitchCost Price, Variable Ports)> switches = [];

    /// <summary>The program's units in one of cost.</summary>
    private readonly double scale;

    private readonly double fixedCost;

    /// <param name="needOf">The variables that add up to a link's channels, or its bands.</param>
    /// <param name="endsAt">With bands, the variable for what a node adds or drops.</param>
    public PortProgram(
        IntegerProgram program,
        GroomingModel model,
        Func<Link, Variable[]> needOf,
        Func<int, Variable>? endsAt = null)
    {
        this.program = program;
        for (var node = 0; node < model.Rows.Nodes; node++)
            AddSwitches(model, node, needOf, endsAt?.Invoke(node));

        scale = FindScale();
        fixedCost = switches.Sum(each => each.Price.Fixed);
        foreach (var (price, ports) in switches)
            Charge(price with { Fixed = 0 }, ports);
    }

    /// <summary>The cost that a value of the program's objective stands for.</summary>
    public double CostOf(long objective) => fixedCost + objective / scale;

    private void AddSwitches(GroomingModel model, int node, Func<Link, Variable[]> needOf, Variable? endsAtNode)
    {
        var options = model.Problem.Options;
        var exits = model.Network.Exits(node);
        Addend[] leaving = [.. exits.SelectMany(needOf)];
        Addend[] arriving = [.. exits.Select(link => link.Reverse).SelectMany(needOf)];
        if (endsAtNode is not { } ends)
        {
            switches.Add((options.WavelengthPrice, Largest(model.Clients[node], leaving, arriving)));
            return;
        }

        Addend[] endsInWavelengths = [(ends, model.BandSize)];
        switches.Add((options.WavelengthPrice, Largest(model.Clients[node], endsInWavelengths)));
        switches.Add((options.BandPrice, Largest(0, [.. leaving, ends], [.. arriving, ends])));
    }

    private double FindScale()
    {
        var dearest = switches.Max(each => each.Price.Of(Most(each.Ports)) - each.Price.Fixed);
        var areWhole = switches.All(each => IsWhole(each.Price));
        return dearest == 0 || (areWhole && dearest < Units) ? 1 : Units / dearest;

        static bool IsWhole(SwitchCost price) => double.IsInteger(price.PerPort) && double.IsInteger(price.Exponent);
    }

    private long Most(Variable variable) => program.Variables[variable.Index].Most;

    /// <summary>A variable that is at least a constant plus each of some sums.</summary>
    private Variable Largest(int constant, params Addend[][] sums)
    {
        var most = sums.Max(sum => sum.Sum(each => each.Factor * Most(each.Variable)));
        var largest = program.Integer(constant, constant + most);
        foreach (var sum in sums)
            program.AtMost([.. sum, (largest, -1)], -constant);
        return largest;
    }

    /// <summary>Where the price is not linear, the switch takes one of a list of sizes.</summary>
    private void Charge(SwitchCost price, Variable ports)
    {
        if (price.Exponent == 1)
        {
            program.Charge(ports, (long)(scale * price.PerPort));
            return;
        }

        var sizes = new List<Addend>();
        for (var size = program.Variables[ports.Index].Least; size <= Most(ports); size++)
        {
            var hasSize = program.Boolean();
            program.Charge(hasSize, (long)(scale * price.Of(size)));
            sizes.Add((hasSize, size));
        }
        program.Exactly([.. sizes.Select(size => size.Variable)], 1);
        program.Exactly([.. sizes, (ports, -1)], 0);
    }
}
