using Preford.Rankings;
using Preford.Service.Contracts;
using Preford.Service.Impressions;
using Preford.Service.Storage;

namespace Preford.Service.Serving;

/// <summary>The one way from a request's rankings to a logged impression.</summary>
internal sealed class RankHandler(ServedModels models, Pager pager, ImpressionWriter writer, TimeProvider clock)
{
    private const string NotLogged = "The database is away or behind, so this impression is not logged, and takes no feedback.";
    private const string Guessed = "The database is away, so this page may not continue the earlier ones exactly.";

    public async ValueTask<RankResponse> RankAsync(RankRequest request)
    {
        Ranking<GivenHit>[] rankings = request.ToRankings();
        ServedModel served = await models.ForRankingAsync(request.Model ?? RankRequest.DefaultModel);
        var id = ImpressionId.New(served.Row.Id, clock.Now());
        int top = request.Top ?? RankRequest.DefaultTop;
        List<string> warnings = [];
        CheckNewcomers(served, request, warnings);

        Pool<StringId> pool = RankingPool.Fill(RankingPool.Rent(), rankings, served.Distances);
        ShownPage page = request.Impression is null
            ? new Lineup(served, pool, request.Context).FirstPage(top, request.Explore ?? true, new(id.Nonce))
            : await NextPageAsync(served, pool, request, top, warnings);
        if (request.Explain == true)
        {
            warnings.AddRange(PoolAudit.Warnings(pool));
        }

        RankingPool.Return(pool, rankings);
        if (served == ServedModel.Unsaved || !await writer.AddAsync(id, PageRecord.Write(page)))
        {
            writer.CountDropped();
            warnings.Add(NotLogged);
        }

        return new(
            id.ToString(),
            ShownHit.Of(page, request.Explain == true),
            page.Version,
            page.Source,
            warnings.Count > 0 ? [.. warnings] : null);
    }

    /// <summary>Warns of rankers and labels that are new to the model, and refuses rankers for which it has no room.</summary>
    private static void CheckNewcomers(ServedModel served, RankRequest request, List<string> warnings)
    {
        if (served.Model is not { Profiles: { } known, Contexts: var labels })
        {
            return;
        }

        int rankers = known.Count;
        foreach ((string ranker, GivenHit[] hits) in request.Rankings!)
        {
            if (hits.Length > 0 && !known.ContainsKey(ranker))
            {
                rankers++;
                warnings.Add($"The model does not know {ranker}, which has no weight until feedback on it is learned.");
            }
        }

        if (!ServiceLimits.HasRoomFor(rankers, labels.Count))
        {
            throw new InvalidInputException(
                Invariant($"{served.Row.Name} knows {known.Count} rankers, and has no room for {rankers}. It takes ")
                + Invariant($"{Limits.OnlineRankers} in all, and fewer with many context labels. Use steady names."));
        }

        if (request.Context is { } label && !labels.ContainsKey(label) && !ServiceLimits.HasRoomFor(rankers, labels.Count + 1))
        {
            warnings.Add(Invariant($"The model has {labels.Count} context labels already, so this one gets the shared weights."));
        }
    }

    private async Task<ShownPage> NextPageAsync(
        ServedModel served, Pool pool, RankRequest request, int top, List<string> warnings)
    {
        try
        {
            return await pager.NextAsync(served, pool, request, top);
        }
        catch (DatabaseUnavailableException) when (request.Offset is int offset)
        {
            warnings.Add(Guessed);
            return Pager.Guess(new(served, pool, request.Context), pool, offset, top);
        }
    }
}
