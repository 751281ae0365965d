namespace Simulator.Contracts;

internal static class QueryText
{
    /// <summary>What follows the <c>?</c> of a URL. A parameter with no value is left out.</summary>
    public static string Of(params IEnumerable<(string Name, string? Value)> parameters)
    {
        var pairs =
            from parameter in parameters
            where parameter.Value is not null
            select $"{parameter.Name}={Uri.EscapeDataString(parameter.Value!)}";
        return string.Join('&', pairs);
    }
}
