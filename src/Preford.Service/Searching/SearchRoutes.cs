using Preford.Service.Guards;
using Preford.Service.Routes;

namespace Preford.Service.Searching;

/// <summary>The routes behind the search page.</summary>
internal static class SearchRoutes
{
    public static void MapSearchRoutes(this RouteGroupBuilder v1)
    {
        RouteGroupBuilder group = v1.MapGroup("/search").For(Role.Rank).WithTags("Search");
        group.MapPost("", SearchAsync).Takes<SearchRequest>().ProducesProblem(StatusCodes.Status502BadGateway)
            .Named("search", "Search the index, and fuse the rankers' hits with the model named search.");
        group.MapGet("", (SearchHandler handler) => handler.Status()).Named("getSearch", "Get each ranker's share in searches.");
        group.MapGet("/document", (string? id, SearchHandler handler, CancellationToken stop) => handler.ReadAsync(id, stop))
            .ProducesProblem(StatusCodes.Status502BadGateway).Named("getDocument", "Get the text of a document in the index.");
    }

    private static async Task<SearchResponse> SearchAsync(HttpRequest request, SearchHandler handler, CancellationToken stop) =>
        await handler.SearchAsync(await RequestBody.ReadAsync<SearchRequest>(request), stop);
}
