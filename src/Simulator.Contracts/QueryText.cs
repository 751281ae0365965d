namespace Simulator.Contracts;

internal static class QueryText
{
    /// <summary>What follows the <c>?</c> of a URL. A parameter with no value is left out.</summary>
    public static string Of(params IEnumerable<(string Name, string? Value)> parameters)
    {
        var given = parameters.Where(parameter => parameter.Value is not null);
        return string.Join('&', given.Select(parameter => $"{parameter.Name}={Uri.EscapeDataString(parameter.Value!)}"));
    }
}
