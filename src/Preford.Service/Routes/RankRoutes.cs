using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Impressions;
using Preford.Service.Serving;

namespace Preford.Service.Routes;

/// <summary>The two routes that an application calls.</summary>
internal static class RankRoutes
{
    public static void MapRankRoutes(this RouteGroupBuilder v1)
    {
        RouteGroupBuilder group = v1.MapGroup("").For(Role.Rank).WithTags("Ranking");
        group.MapPost("/rank", RankAsync).Takes<RankRequest>()
            .Named("rank", "Fuse the rankings of one query into the hits to show.");
        group.MapPost("/feedback", FeedbackAsync).Takes<FeedbackRequest>()
            .Named("feedback", "Report clicks and pairs. Sending the same again changes nothing.");
    }

    private static async Task<RankResponse> RankAsync(HttpRequest request, RankHandler handler) =>
        await handler.RankAsync(await RequestBody.ReadAsync<RankRequest>(request));

    private static async Task<FeedbackResponse> FeedbackAsync(HttpRequest request, FeedbackHandler handler) =>
        await handler.TakeAsync(await RequestBody.ReadAsync<FeedbackRequest>(request));
}
