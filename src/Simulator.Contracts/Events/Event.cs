using System.Text.Json;
using System.Text.Json.Serialization;

namespace Simulator.Contracts;

/// <summary>Something that the daemon publishes. <see cref="EventJson"/> reads and writes it.</summary>
[MessageJson]
public abstract record Event
{
    private protected Event(string type) => Type = type;

    /// <summary>1, 2, 3… with no gap, within one stream. A customer is shown only some.</summary>
    [JsonPropertyOrder(-5)]
    public long Seq { get; init; }

    /// <summary>Simulated time. It never decreases.</summary>
    [JsonPropertyOrder(-4)]
    public Instant Time { get; init; }

    /// <summary>Also the event's routing key.</summary>
    [JsonPropertyOrder(-3)]
    public string Type { get; }

    /// <summary>The <c>messageId</c> of the command that caused it.</summary>
    [JsonPropertyOrder(-2)]
    public string? Command { get; init; }

    /// <summary>The named caller who sent that command.</summary>
    [JsonPropertyOrder(-2)]
    public string? By { get; init; }
}

/// <summary>An event of a type that a later release added. Subscribers ignore it.</summary>
[MessageJson]
public sealed record UnknownEvent(JsonElement Json) : Event(Json.GetProperty("type").GetString()!);

/// <summary>The command changed nothing.</summary>
[MessageJson]
public sealed record CommandRefused(Reason Reason, string Message, string? CommandType = null, string? Id = null)
    : Event("command.refused");

[MessageJson]
public sealed record CommandWithdrawn(string Id) : Event("command.withdrawn")
{
    /// <summary>The named caller whose command it was.</summary>
    public string? Sender { get; init; }
}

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
