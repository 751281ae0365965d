using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Serves the files in <c>docs/api</c>: the OpenAPI and AsyncAPI descriptions, and their schemas.</summary>
internal static class Descriptions
{
    public static async Task Serve(HttpContext http)
    {
        var name = $"api/{http.Request.RouteValues["file"]}";
        await using var file = typeof(Descriptions).Assembly.GetManifestResourceStream(name);
        if (file is null)
        {
            const string Choices = "The descriptions are openapi.json, asyncapi.json and schemas.json.";
            await ErrorResponses.Answer(http, StatusCodes.Status404NotFound, Choices);
            return;
        }
        http.Response.ContentType = "application/json; charset=utf-8";
        await file.CopyToAsync(http.Response.Body, http.RequestAborted);
    }
}
