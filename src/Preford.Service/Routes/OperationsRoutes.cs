using System.ComponentModel;
using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Storage;

namespace Preford.Service.Routes;

internal static class OperationsRoutes
{
    public static void MapOperationsRoutes(this WebApplication app)
    {
        RouteGroupBuilder probes = app.MapGroup("").For(Role.Anyone).WithTags("Operations");
        probes.MapGet("/healthz", () => new Health("ok")).Named("health", "Answers as long as the process does.");
        probes.MapGet("/readyz", Ready).Produces<Readiness>().Produces<Readiness>(StatusCodes.Status503ServiceUnavailable)
            .Named("readiness", "Says whether this replica should get traffic.");
        app.MapPrometheusScrapingEndpoint().For(Role.Rank);

        // The document is built anew for each request, which is too costly to offer without a key.
        app.MapOpenApi().For(Role.Rank);
    }

    /// <summary>A replica stays ready without the database, since all replicas lose it at once, and can still rank.</summary>
    private static IResult Ready(Database database, IHostApplicationLifetime lifetime)
    {
        bool isStopping = lifetime.ApplicationStopping.IsCancellationRequested, isUp = !database.IsUnavailable;
        return Results.Json(
            new Readiness(isStopping ? "stopping" : isUp ? "ready" : "degraded", isUp ? "up" : "away", database.IsLeader),
            WireJson.Options.ShapeOf<Readiness>(),
            statusCode: isStopping ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK);
    }
}

internal sealed record Health(string Status);

internal sealed record Readiness(
    [property: Description("ready; degraded while the database is away; or stopping.")] string Status,
    [property: Description("up, or away while the database is unavailable.")] string Database,
    [property: Description("Whether this is the replica that learns.")] bool Learning);
