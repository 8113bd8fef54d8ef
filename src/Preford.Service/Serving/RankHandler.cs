using Preford.Rankings;
using Preford.Service.Contracts;
using Preford.Service.Impressions;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Serving;

/// <summary>Ranks a request, and queues its impression to be logged.</summary>
internal sealed class RankHandler(ServedModels models, Pager pager, ImpressionWriter writer, TimeProvider clock)
{
    private const string NotLogged = "The database is away or behind, so this impression is not logged, and takes no feedback.";
    private const string NotContinued = "The database is away, so this page may not continue the earlier ones exactly.";

    public async ValueTask<RankResponse> RankAsync(RankRequest request)
    {
        Query<GivenHit> query = request.ToQuery();
        ServedModel served = await models.ForRankingAsync(request.Model ?? RankRequest.DefaultModel);
        var id = ImpressionId.New(served.Row.Id, clock.Now());
        List<string> warnings = [];
        CheckNewRankersAndLabel(served, request, warnings);
        ShownPage page = await PageAsync(served, query, request, seed: id.Nonce, warnings);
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

    /// <summary>Warns of rankers and labels that are new to the model.</summary>
    private static void CheckNewRankersAndLabel(ServedModel served, RankRequest request, List<string> warnings)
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

        if (rankers > known.Count && !ServiceLimits.HasRoomFor(rankers, labels.Count))
        {
            warnings.Add(Invariant($"The model has {known.Count} rankers already, so it learns of new ones only when others ")
                + "have fallen out of use. Use steady names.");
        }

        if (request.Context is { } label && !labels.ContainsKey(label) && !ServiceLimits.HasRoomFor(rankers, labels.Count + 1))
        {
            warnings.Add(Invariant($"The model has {labels.Count} context labels already, so this one gets the shared weights ")
                + "until another has fallen out of use.");
        }
    }

    private async ValueTask<ShownPage> PageAsync(
        ServedModel served, Query<GivenHit> query, RankRequest request, long seed, List<string> warnings)
    {
        bool isFirstPage = request.Impression is null;
        int top = request.Top ?? RankRequest.DefaultTop;
        ServingPlan plan = served.PlanFor(explore: isFirstPage && request.Explore != false, Random.Shared.NextDouble());
        using var builder = new PageBuilder<GivenHit>(query, top, plan);
        ShownPage page = isFirstPage ? served.Shown(builder.Build(seed)) : await pager.NextAsync(served, builder, request, top);
        if (!isFirstPage && page.FirstPage is null)
        {
            warnings.Add(NotContinued);
        }

        if (request.Explain == true)
        {
            warnings.AddRange(PoolAudit.Warnings(builder.Pool));
        }

        return page;
    }
}
