namespace Simulator.Contracts;

/// <summary>
/// A re-plan lowered the cost. Its <paramref name="Moved"/> <see cref="DemandRerouted"/> events come just before.
/// </summary>
[MessageJson]
public sealed record PlanImproved(Objective Objective, double Before, double After, int Moved) : Event("plan.improved");

/// <summary>The figures on a quarter hour that follows a change.</summary>
/// <param name="Cost">Of the past, or the running cost period, and the bookings together.</param>
/// <param name="Baseline">The objective, had every booking taken its shortest route.</param>
/// <param name="Lit">The circuits that are up.</param>
/// <param name="Interrupted">The bookings that have no route now.</param>
/// <param name="LightpathHoursLost">What was due so far and not lit.</param>
/// <param name="Availability">
/// For each protection class that has had any, the share of the lightpath-hours due that were lit.
/// </param>
[MessageJson]
public sealed record CostMeasured(
    Cost Cost,
    double Baseline,
    int Lit,
    long Accepted,
    long Rejected,
    int Interrupted,
    double LightpathHoursLost,
    IReadOnlyDictionary<string, double> Availability)
    : Event("metrics.cost");

/// <summary>The figures of one cost period alone, which has just ended and in which something was lit.</summary>
/// <param name="Baseline">The objective, had every booking taken its shortest route.</param>
/// <param name="Accepted">The demands that were accepted in it, whenever they are to run.</param>
/// <param name="Moved">Its <see cref="DemandRerouted"/> events.</param>
/// <param name="LightpathHours">What was due in it and lit.</param>
/// <param name="LightpathHoursLost">What was due in it and not lit.</param>
[MessageJson]
public sealed record PeriodMeasured(
    Instant Start,
    Instant End,
    Cost Cost,
    double Baseline,
    long Accepted,
    long Rejected,
    long Moved,
    double LightpathHours,
    double LightpathHoursLost)
    : Event("metrics.period");
