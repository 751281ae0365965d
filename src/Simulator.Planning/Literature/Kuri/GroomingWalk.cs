using Simulator.Planning.Problems.Grooming;
using Simulator.Planning.Search;
using Simulator.Planning.Spectrum;

namespace Simulator.Planning.Literature;

/// <summary>A demand takes an option (Kuri's ρ) and a layout of its routes (his ν), both counted from 0.</summary>
internal readonly record struct LayoutChoice(int Demand, int Option, int Layout);

/// <summary>A walk through Kuri's solutions for <c>ports</c>, in which each subpath has one group.</summary>
internal sealed class GroomingWalk
{
    private readonly GroomingModel model;
    private readonly GroomingState state;
    private readonly int mostLayouts;
    private readonly LayoutChoice[] choices;
    private readonly Dictionary<GroomingOption, Subpath[][]> layouts = [];
    private readonly GroupAssignment held = new();
    private readonly GroupAssignment tried = new();

    /// <summary>Null unless the settings ask for the thesis's count, which knows no capacities.</summary>
    private readonly ThesisPorts? thesisPorts;

    /// <summary>Counts the channels where the model cannot, and is null elsewhere. It is much slower.</summary>
    private Occupancy? occupancy;

    public GroomingWalk(GroomingModel model, IReadOnlyList<Circuit> start, int mostLayouts)
    {
        this.model = model;
        this.mostLayouts = model.HasBands ? mostLayouts : 1;
        state = new GroomingState(model, start);
        choices = [.. model.Demands.Select(FirstChoice)];
        if (ThesisCount.IsChosen(model.Problem.Options))
            thesisPorts = ThesisPortsOf(model, start);
        else if (!model.CountsExactly)
            occupancy = model.Problem.Fixed.Add(start.Select(circuit => RouteOption.Of(circuit).For(circuit.Demand)));

        LayoutChoice FirstChoice(GroomedDemand demand, int index) =>
            new(index, Array.IndexOf(demand.Options, state[index].Option), Layout: 0);
    }

    /// <summary>Each demand's present choice.</summary>
    public IReadOnlyList<LayoutChoice> Choices => choices;

    public Score Score
    {
        get
        {
            if (thesisPorts is not null)
                return Score.OfCost(thesisPorts.Cost);
            return occupancy is null ? state.Prices.TrueScore() : ScoreOf(occupancy);
        }
    }

    public Outcome<Circuit[]> Snapshot() => new(state.Circuits(), Score);

    /// <summary>The choices that differ from a demand's in the option alone, or in the layout alone.</summary>
    public IEnumerable<LayoutChoice> Neighbours(int demand)
    {
        var own = choices[demand];
        var options = model.Demands[demand].Options;
        for (var option = 0; option < options.Length; option++)
        {
            var hasLayout = own.Layout < LayoutsOf(options[option]).Length;
            if (option != own.Option)
                yield return new LayoutChoice(demand, option, hasLayout ? own.Layout : 0);
        }

        var layoutCount = LayoutsOf(options[own.Option]).Length;
        for (var layout = 0; layout < layoutCount; layout++)
        {
            if (layout != own.Layout)
                yield return own with { Layout = layout };
        }
    }

    public LayoutChoice Draw(int demand, ref Dice dice)
    {
        var options = model.Demands[demand].Options;
        var option = dice.Next(options.Length);
        return new LayoutChoice(demand, option, dice.Next(LayoutsOf(options[option]).Length));
    }

    /// <summary>Makes the move, and takes it back.</summary>
    public Score ScoreOf(LayoutChoice choice)
    {
        if (thesisPorts is not null)
        {
            Recount(thesisPorts, choice, sign: 1);
            var cost = thesisPorts.Cost;
            Recount(thesisPorts, choice, sign: -1);
            return Score.OfCost(cost);
        }

        var choiceBefore = choices[choice.Demand];
        var occupancyBefore = occupancy;
        held.CopyFrom(state[choice.Demand]);

        MoveTo(choice);
        var score = Score;

        state.TakeOut(choice.Demand);
        state.Assign(choice.Demand, held);
        choices[choice.Demand] = choiceBefore;
        occupancy = occupancyBefore;
        return score;
    }

    public void MoveTo(LayoutChoice choice)
    {
        var demand = model.Demands[choice.Demand];
        var option = demand.Options[choice.Option];
        if (thesisPorts is not null)
            Recount(thesisPorts, choice, sign: 1);
        if (occupancy is not null)
        {
            var leaving = state[choice.Demand].Option.Routes.For(demand.Demand);
            occupancy = occupancy.Remove(leaving).Add(option.Routes.For(demand.Demand));
        }

        state.TakeOut(choice.Demand);
        tried.Option = option;
        tried.Groups.Clear();
        foreach (var subpath in LayoutsOf(option)[choice.Layout])
            tried.Groups.Add(GroupOn(subpath, demand) ?? new TrialGroup(subpath, model.BandSize));
        state.Assign(choice.Demand, tried);
        choices[choice.Demand] = choice;
    }

    /// <summary>What cannot move ranks after the problem's demands.</summary>
    private static ThesisPorts ThesisPortsOf(GroomingModel model, IReadOnlyList<Circuit> start)
    {
        Circuit[] circuits = [.. start, .. model.Held];
        return new ThesisPorts(model.Network, model.Problem.Options, circuits, model.SubpathOn, model.Deadline);
    }

    /// <summary>Moves a demand in the count alone, from the groups that it rides to the subpaths of a choice.</summary>
    /// <param name="sign">1, or −1 to move it back.</param>
    private void Recount(ThesisPorts ports, LayoutChoice choice, int sign)
    {
        var demand = model.Demands[choice.Demand];
        var leaving = state[choice.Demand].Groups;
        var coming = LayoutsOf(demand.Options[choice.Option])[choice.Layout];
        foreach (var group in leaving)
            ports.Change(demand.Place, group.Subpath, -sign);
        foreach (var subpath in coming)
            ports.Change(demand.Place, subpath, sign);
    }

    private Score ScoreOf(Occupancy counted)
    {
        var costs = model.Problem.Costs;
        return new Score(model.Network.Links.Sum(OverflowOn), Blocked: 0, costs.ValueOf(counted));

        long OverflowOn(Link link) => Math.Max(0, costs.Busiest(counted, link) - model.Capacities[link.Index]);
    }

    /// <summary>
    /// In the daemon time has no end, so there a subpath has a group for each stretch in which it is busy.
    /// </summary>
    private TrialGroup? GroupOn(Subpath subpath, GroomedDemand demand)
    {
        foreach (var listed in state.GroupsOn(subpath))
        {
            if (!model.Problem.IsLive || listed.Overlaps(demand.Crests))
                return listed.Group;
        }
        return null;
    }

    private Subpath[][] LayoutsOf(GroomingOption option)
    {
        if (!layouts.TryGetValue(option, out var known))
        {
            known = [.. ThesisLayouts.Of(option).Take(mostLayouts)];
            layouts.Add(option, known);
        }
        return known;
    }
}
