using System.Threading.RateLimiting;
using Preford.Formats.Text;

namespace Preford.Service.Guards;

/// <summary>Checks a request's host, origin, key, rate and size. It reads only headers, never the body.</summary>
internal sealed class RequestGuard(ServiceOptions options, ApiKeys keys, ListenAddresses addresses) : IDisposable
{
    // Administration has its own rate limit, so that it still works when ranking is over the limit.
    private readonly RateLimiter _ranking = Limiter(options.RateLimit), _administration = Limiter(options.RateLimit);

    /// <summary>The status and the reason, or null to let the request in.</summary>
    public (int Status, string Detail)? Refusal(HttpContext context)
    {
        HttpRequest request = context.Request;
        if (!addresses.Admits(request.Host))
        {
            return (StatusCodes.Status400BadRequest, $"The Host header is {Excerpt.Quoted(request.Host.Value)}. "
                + "Call the service as localhost, or name the host in --allow-host.");
        }

        if (IsCrossSiteChange(request))
        {
            return (StatusCodes.Status403Forbidden, "Another site's page may not post here. Post from your server.");
        }

        // Errors from routing itself, such as 405, need no key.
        Role needed = context.GetEndpoint() is RouteEndpoint route
            ? route.Metadata.GetMetadata<RequiredRole>()?.Role ?? Role.Admin
            : Role.Anyone;
        return needed == Role.Anyone ? null : KeyRefusal(request, needed) ?? LimitRefusal(request, needed);
    }

    public void Dispose()
    {
        _ranking.Dispose();
        _administration.Dispose();
    }

    private static FixedWindowRateLimiter Limiter(int perSecond) =>
        new(new() { PermitLimit = perSecond, Window = TimeSpan.FromSeconds(1) });

    /// <summary>Browsers send Sec-Fetch-Site or Origin. Other clients send neither, and pass.</summary>
    private static bool IsCrossSiteChange(HttpRequest request)
    {
        if (HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method))
        {
            return false;
        }

        return request.Headers["Sec-Fetch-Site"] is { Count: > 0 } site
            ? site != "same-origin" && site != "none"
            : request.Headers.Origin is { Count: > 0 } origin && !(Uri.TryCreate(origin, UriKind.Absolute, out Uri? page)
                && page.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
    }

    private (int, string)? KeyRefusal(HttpRequest request, Role needed) => keys.RoleOf(request) switch
    {
        Role.Anyone => (StatusCodes.Status401Unauthorized, "The API key is missing or wrong. Send Authorization: Bearer KEY."),
        Role role when role < needed =>
            (StatusCodes.Status403Forbidden, "This key is for ranking and feedback. Use the admin key."),
        _ => null,
    };

    private (int, string)? LimitRefusal(HttpRequest request, Role needed)
    {
        using RateLimitLease lease = (needed == Role.Rank ? _ranking : _administration).AttemptAcquire();
        return !lease.IsAcquired
            ? (StatusCodes.Status429TooManyRequests,
                Invariant($"There are more than {options.RateLimit:N0} requests a second. Slow down, or raise --rate-limit."))
            : request.ContentLength > ServiceLimits.BodyBytesOf(request)
                ? (StatusCodes.Status413PayloadTooLarge, ProblemMiddleware.TooLarge(request))
            : null;
    }
}
