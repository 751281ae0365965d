using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>Serves the OpenAPI and AsyncAPI descriptions and their schemas, which are the files in <c>docs/api</c>.</summary>
internal static class Descriptions
{
    public static async Task Serve(HttpContext http)
    {
        await using var file = typeof(Descriptions).Assembly.GetManifestResourceStream($"api/{http.Request.RouteValues["file"]}");
        if (file is null)
        {
            await ErrorResponses.Answer(
                http, StatusCodes.Status404NotFound, "The descriptions are openapi.json, asyncapi.json and schemas.json.");
            return;
        }
        http.Response.ContentType = "application/json; charset=utf-8";
        await file.CopyToAsync(http.Response.Body, http.RequestAborted);
    }
}
