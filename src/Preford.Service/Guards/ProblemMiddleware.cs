using Microsoft.AspNetCore.Connections;
using Preford.Service.Routes;
using Preford.Service.Storage;
using Preford.Service.Telemetry;

namespace Preford.Service.Guards;

/// <summary>Runs the guard, and turns every refusal and failure into problem details (RFC 9457).</summary>
internal sealed class ProblemMiddleware(RequestDelegate next, RequestGuard guard, ILogger logger)
{
    public static string TooLarge(HttpRequest request) =>
        ServiceLimits.BodyBytesOf(request) is var limit && limit == ServiceLimits.BodyBytes
        ? Invariant($"The body is over {limit >> 20} MiB. Send fewer hits.")
        : Invariant($"The body is over {limit >> 20} MiB. Learn the model with a smaller --memory-size.");

    public async Task InvokeAsync(HttpContext context)
    {
        ConnectionLimit.NoteRequest(context);
        context.Response.Headers.XContentTypeOptions = "nosniff";
        (int Status, string Detail)? problem = guard.Refusal(context) ?? BadParameter(context);
        if (problem is null)
        {
            try
            {
                await next(context);
                problem = context.Response is { StatusCode: >= 400, HasStarted: false } ? Unrouted(context) : null;
            }
            catch (Exception failure) when (!context.Response.HasStarted)
            {
                problem = ProblemOf(failure, context);
            }
        }

        if (problem is (int status, string detail))
        {
            await WriteAsync(context, status, detail);
        }
    }

    // The generated routes would take an empty value for none, and refuse a bad one without a reason.
    private static (int, string)? BadParameter(HttpContext context) =>
        context.Request.QueryString.HasValue && BindingErrors.OfParameters(context) is { } detail
            ? (StatusCodes.Status400BadRequest, detail)
            : null;

    private static Task WriteAsync(HttpContext context, int status, string detail)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = "1";
        }
        else if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }
        else if (status == StatusCodes.Status408RequestTimeout)
        {
            context.Response.Headers.Connection = "close";
        }

        return TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
    }

    private static (int, string) Unrouted(HttpContext context) => (context.Response.StatusCode, context.Response.StatusCode switch
    {
        StatusCodes.Status405MethodNotAllowed => $"This route takes {context.Response.Headers.Allow}.",
        StatusCodes.Status415UnsupportedMediaType => RequestBody.NotJson,
        _ => "There is no such route. /openapi/v1.json lists them.",
    });

    private (int, string) ProblemOf(Exception failure, HttpContext context)
    {
        switch (failure)
        {
            case InvalidInputException:
                return (StatusCodes.Status400BadRequest, failure.Message);
            case RefusalException refusal:
                return (refusal.Status, refusal.Message);
            case DatabaseUnavailableException:
                return (StatusCodes.Status503ServiceUnavailable, failure.Message);
            case BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } bad:
                return (bad.StatusCode, TooLarge(context.Request));
            case BadHttpRequestException bad:
                return (bad.StatusCode, bad.Message);
            case ConnectionResetException:
            case OperationCanceledException or IOException when context.RequestAborted.IsCancellationRequested:
                return (StatusCodes.Status499ClientClosedRequest, "The caller has gone.");
            default:
                logger.RequestFailed(
                    failure, context.TraceIdentifier, (context.GetEndpoint() as RouteEndpoint)?.RoutePattern.RawText);
                return (StatusCodes.Status500InternalServerError,
                    $"Preford failed, which is a bug. Its log has the cause, under {context.TraceIdentifier}.");
        }
    }
}
