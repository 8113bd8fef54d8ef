using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Impressions;
using Preford.Service.Serving;

namespace Preford.Service.Routes;

/// <summary>The two routes that an application calls.</summary>
internal sealed class RankRoutes(RankHandler ranking, FeedbackHandler feedback)
{
    public void Map(RouteGroupBuilder v1)
    {
        RouteGroupBuilder group = v1.MapGroup("").For(Role.Rank).WithTags("Ranking");
        group.MapPost("/rank", RankAsync).Takes<RankRequest>()
            .Named("rank", "Fuse the rankings of one query into the hits to show.");
        group.MapPost("/feedback", FeedbackAsync).Takes<FeedbackRequest>()
            .Named("feedback", "Report clicks, pairs and events. Sending the same again changes nothing.");
    }

    private async Task<RankResponse> RankAsync(HttpRequest request) =>
        await ranking.RankAsync(await RequestBody.ReadAsync<RankRequest>(request));

    private async Task<FeedbackResponse> FeedbackAsync(HttpRequest request) =>
        await feedback.TakeAsync(await RequestBody.ReadAsync<FeedbackRequest>(request));
}
