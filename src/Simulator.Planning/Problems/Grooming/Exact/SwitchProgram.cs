using Simulator.Planning.Search;

namespace Simulator.Planning.Problems.Grooming;

/// <summary>
/// The part of an integer program that sizes each node's switches from the peaks of its links and its ends, and charges for them.
/// </summary>
internal sealed class SwitchProgram
{
    /// <summary>
    /// Where prices are not whole numbers, the dearest switch costs this many units. They are rounded down, so bounds hold.
    /// </summary>
    private const double Units = 1e10;

    private readonly IntegerProgram program;
    private readonly double scale, fixedCost;

    /// <param name="needOf">The variables that add up to a link's channels, or its bands.</param>
    /// <param name="endsAt">With bands, the variable for what a node adds or drops.</param>
    public SwitchProgram(IntegerProgram program, GroomingModel model, Func<Link, Variable[]> needOf, Func<int, Variable>? endsAt = null)
    {
        (this.program, var options) = (program, model.Problem.Options);
        var switches = new List<(SwitchCost Price, Variable Ports)>();
        foreach (var (node, clients) in model.Clients.Index())
        {
            var exits = model.Network.Exits(node);
            Addend[][] sides = [[.. exits.SelectMany(needOf)], [.. exits.Select(link => link.Reverse).SelectMany(needOf)]];
            if (endsAt?.Invoke(node) is not { } ends)
            {
                switches.Add((options.WavelengthPrice, Larger(clients, sides)));
                continue;
            }
            switches.Add((options.WavelengthPrice, Larger(clients, [[(ends, model.BandSize)]])));
            switches.Add((options.BandPrice, Larger(0, [.. sides.Select(Addend[] (side) => [.. side, ends])])));
        }

        var dearest = switches.Max(each => each.Price.Of(Most(each.Ports)) - each.Price.Fixed);
        var areWhole = dearest < Units
            && switches.TrueForAll(each => double.IsInteger(each.Price.PerPort) && double.IsInteger(each.Price.Exponent));
        (scale, fixedCost) = (areWhole || dearest == 0 ? 1 : Units / dearest, switches.Sum(each => each.Price.Fixed));
        switches.ForEach(each => Charge(each.Price with { Fixed = 0 }, each.Ports));
    }

    /// <summary>The cost that a value of the program's objective stands for.</summary>
    public double CostOf(long objective) => fixedCost + objective / scale;

    private long Most(Variable variable) => program.Variables[variable.Index].Most;

    /// <summary>A variable that is at least a constant plus each of some sums.</summary>
    private Variable Larger(int constant, Addend[][] sums)
    {
        var larger = program.Integer(constant, constant + sums.Max(sum => sum.Sum(each => each.Factor * Most(each.Variable))));
        foreach (var sum in sums)
            program.AtMost([.. sum, (larger, -1)], -constant);
        return larger;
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
            sizes.Add((program.Boolean(), size));
            program.Charge(sizes[^1].Variable, (long)(scale * price.Of(size)));
        }
        program.Exactly(sizes.Select(size => (Addend)size.Variable), 1);
        program.Exactly([.. sizes, (ports, -1)], 0);
    }
}
