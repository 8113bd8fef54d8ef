using Preford.Formats.Text;
using Preford.Search.Engines;
using Preford.Search.FanOut;
using Preford.Search.Snippets;
using Preford.Service.Contracts;
using Preford.Service.Guards;
using Preford.Service.Routes;
using Preford.Service.Serving;

namespace Preford.Service.Searching;

/// <summary>The routes behind the search page. The hits of the index's rankers are fused as by /v1/rank.</summary>
internal sealed class SearchRoutes(ServiceOptions options, RankHandler ranking, ServedModels models)
{
    public const string ModelName = "search";

    private const int MostCharacters = 200_000;

    private RankerSet Rankers => options.Rankers ?? throw RefusalException.NotFound(
        "The service has no index to search. Make one with preford index, and start preford serve with --index INDEX.");

    private ServedModel? Served => models.All.FirstOrDefault(model => model.Row.Name == ModelName);

    public void Map(RouteGroupBuilder v1)
    {
        RouteGroupBuilder group = v1.MapGroup("/search").For(Role.Rank).WithTags("Search");
        group.MapPost("", SearchAsync).Takes<SearchRequest>().ProducesProblem(StatusCodes.Status502BadGateway)
            .Named("search", "Search the index, and fuse the rankers' hits with the model named search.");
        group.MapGet("", Status).Named("getSearch", "Get each ranker's share in searches.");
        group.MapGet("/document", DocumentAsync).ProducesProblem(StatusCodes.Status502BadGateway)
            .Named("getDocument", "Get the text of a document in the index.");
    }

    private async Task<SearchResponse> SearchAsync(HttpRequest http, CancellationToken stop)
    {
        SearchRequest request = await RequestBody.ReadAsync<SearchRequest>(http);
        Expect.Between("top", request.Top, 1, SearchRequest.MostShown);
        var query = new SearchQuery(request.Query ?? "");
        Answers answers = await AskAsync(query, stop);
        List<string> warnings = [.. answers.Failures.Select(failure => failure.Warning)];
        if (answers.Hits.Any(answer => answer.Hits.Any(hit => !Expect.IsId(hit.Id))))
        {
            warnings.Add(Invariant($"Hits whose ids have over {ServiceLimits.IdLength:N0} characters are left out."));
        }

        var rankings = answers.Hits.ToDictionary(answer => answer.Ranker, answer => Given(answer.Hits));
        RankResponse ranked = await ranking.RankAsync(new()
        {
            Model = ModelName,
            Rankings = rankings,
            Explain = true,
            Top = request.Top,
            Explore = request.Explore,
            Impression = request.Impression,
            Offset = request.Offset,
        });
        Caption[] captions =
            await Rankers.CaptionsAsync([.. ranked.Items.Select(hit => hit.Id)], query, answers, warnings.Add, stop);
        return new(
            ranked.Impression,
            [.. ranked.Items.Zip(captions, Found)],
            Math.Min(ServiceLimits.Hits, rankings.Values.SelectMany(hits => hits).DistinctBy(hit => hit.Id).Count()),
            [.. warnings, .. ranked.Warnings ?? []]);
    }

    private async Task<DocumentView> DocumentAsync(string? id, CancellationToken stop)
    {
        Expect.Id("id", id);
        Exception? failure = null;
        if (await Rankers.FetchAsync([id!], cause => failure = cause, stop) is not [{ Body: var body } document])
        {
            throw failure is null
                ? RefusalException.NotFound($"The index has no document {Excerpt.Quoted(id)}. Give the id of a hit.")
                : Unanswered(failure);
        }

        int length = body.Length <= MostCharacters ? body.Length
            : MostCharacters - (char.IsLowSurrogate(body[MostCharacters]) ? 1 : 0);
        return new(Caption.TitleOf(document), document.Url, body[..length], IsCut: length < body.Length);
    }

    /// <summary>Without starting weights, a model that has learned nothing names no rankers, so all get equal shares.</summary>
    private SearchStatus Status()
    {
        string[] names = [.. Rankers.Lines.Select(line => line.Name)];
        ServedModel? served = Served;
        return new(
            names,
            (served?.Model ?? Rankers.StartingModel)?.RankerShares is { Count: > 0 } shares
                ? shares
                : names.ToDictionary(name => name, _ => 1.0 / names.Length),
            served?.Head.ImpressionsLearned ?? 0,
            served is { Head.Frozen: true },
            IsInterleaved: served is { Head.Interleaving: not null },
            served is { IsTakenOver: true } ? Side.Incumbent : Side.Learner);
    }

    private static GivenHit[] Given(SearchHit[] hits) =>
        [.. hits.Where(hit => Expect.IsId(hit.Id)).Take(ServiceLimits.Hits).Select(hit => new GivenHit(new(hit.Id), hit.Score))];

    private static FoundHit Found(ShownHit hit, Caption caption) =>
        new(hit.Id, hit.Score, caption.Title, caption.Passage, hit.Shares!, caption.Url, hit.Team, hit.Own, caption.Matches);

    private static RefusalException Unanswered(Exception failure) => new(StatusCodes.Status502BadGateway, failure.Message);

    private async Task<Answers> AskAsync(SearchQuery query, CancellationToken stop)
    {
        if (Rankers.Abstains(query))
        {
            throw new InvalidInputException("There is nothing to search for. Give a query with a letter or a digit in it.");
        }

        try
        {
            return await Rankers.Metasearch.AskAsync(query, stop);
        }
        catch (SearchException failure)
        {
            throw Unanswered(failure);
        }
    }
}
