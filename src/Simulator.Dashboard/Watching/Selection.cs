namespace Simulator.Dashboard;

/// <summary>The span or the demand that a page shows in detail.</summary>
internal sealed record Selection(bool IsSpan, string Id)
{
    public string? SpanId => IsSpan ? Id : null;

    public string? DemandId => IsSpan ? null : Id;

    /// <summary>The fragment of a URL that selects it.</summary>
    public string Address => $"#{(IsSpan ? "span" : "demand")}={Uri.EscapeDataString(Id)}";

    public static Selection OfSpan(string id) => new(IsSpan: true, id);

    public static Selection OfDemand(string id) => new(IsSpan: false, id);

    public static Selection? Parse(string? address) => address?.Split('=', 2) switch
    {
        ["#span", var id] => OfSpan(Uri.UnescapeDataString(id)),
        ["#demand", var id] => OfDemand(Uri.UnescapeDataString(id)),
        _ => null,
    };
}
