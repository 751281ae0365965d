using Microsoft.AspNetCore.Http;

namespace Simulator.Daemon;

/// <summary>The body of every answer that is not a success.</summary>
internal sealed record ErrorBody(string Message);

/// <summary>Turns what the API throws into a status and a sentence.</summary>
internal sealed class ErrorResponses(RequestDelegate next, DaemonApi api)
{
    public static Task Answer(HttpContext context, int status, string message)
    {
        context.Response.StatusCode = status;
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            context.Response.Headers.RetryAfter = "1";
        return context.Response.WriteAsJsonAsync(new ErrorBody(message), MessageJson.Options);
    }

    public async Task InvokeAsync(HttpContext context)
    {
        if (api.Health.Active is { } active)
            context.Response.Headers[BusNames.StreamHeader] = active.Stream;
        try
        {
            await next(context);
        }
        catch (Exception failure) when (StatusOf(failure) is { } status)
        {
            // An answer that was cut short must not look whole.
            if (context.Response.HasStarted)
                context.Abort();
            else
                await Answer(context, status, MessageOf(failure, context.Features.Get<Caller>()));
        }
    }

    private static string MessageOf(Exception failure, Caller? caller) =>
        caller?.MessageAbout(failure) ?? failure.Message;

    private static int? StatusOf(Exception failure) => failure switch
    {
        BusyException => StatusCodes.Status429TooManyRequests,
        NotServingException or StoreException or OperationCanceledException => StatusCodes.Status503ServiceUnavailable,
        QueryException => StatusCodes.Status400BadRequest,
        ForbiddenException => StatusCodes.Status403Forbidden,
        BadHttpRequestException refusal => refusal.StatusCode,
        _ => null,
    };
}
