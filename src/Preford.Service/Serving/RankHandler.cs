using Preford.Models;
using Preford.Ordering;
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
    private const string NoMemory = "The model has no memory, so query and user change nothing. Create one with remember.";

    public async ValueTask<RankResponse> RankAsync(RankRequest request)
    {
        Query<GivenHit> query = request.ToQuery(clock.GetUtcNow());
        ServedModel served = await models.ForRankingAsync(request.Model ?? RankRequest.DefaultModel);
        var id = ImpressionId.New(served.Row.Id, clock.Now());
        List<string> warnings = [];
        CheckNewRankersAndLabel(served, request, warnings);
        (ShownPage page, double?[]? chances) = await PageAsync(served, query, request, seed: id.Nonce, warnings);
        if (served == ServedModel.Unsaved || !await writer.AddAsync(id, PageRecord.Write(page)))
        {
            writer.CountDropped();
            warnings.Add(NotLogged);
        }

        return new(
            id.ToString(),
            ShownHit.Of(page, request.Explain == true, chances),
            page.Version,
            page.Source,
            warnings.Count > 0 ? [.. warnings] : null,
            chances is null ? null : served.Model.ChanceOfAny(chances));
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

    private static void CheckSignals(ServedModel served, Query<GivenHit> query, Pool pool, List<string> warnings)
    {
        if (query.Tables?.Kinds is not { Count: > 0 } kinds)
        {
            return;
        }

        if (served.Head.Settings.Learner != LearnerName.Online)
        {
            warnings.Add("The model's learner does not use signals. Create a model with the learner online.");
            return;
        }

        warnings.AddRange(SignalFit.OtherKinds(served.Model, kinds));
        if (pool.Count > 0 && pool.Signals.Find(kinds.Keys.First()) is null)
        {
            warnings.Add($"No key of signals is the id of a hit, such as \"{pool.IdOf(0)}\". {Words.SpellAlike}");
        }
        else if (served.Model.Profiles is not null
            && kinds.Keys.Where(name => !served.Model.Signals.ContainsKey(name) && pool.Signals.Find(name)?.Varies == true)
                .ToArray() is [_, ..] unknown)
        {
            warnings.Add($"The model does not know the signals {Words.Some(unknown, 10, name => name)}, "
                + "which have no weight until feedback on them is learned.");
        }
    }

    private async ValueTask<(ShownPage Page, double?[]? Chances)> PageAsync(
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

        warnings.AddRange(Rules.Warnings(query, builder.Pool));
        warnings.AddRange(served.Model.Derived.Calibration?.Warnings(builder.Pool) ?? []);
        warnings.AddRange(served.Model.Derived.Calibration?.Gaps(builder.Pool, served.Model.Profiles) ?? []);
        CheckSignals(served, query, builder.Pool, warnings);
        if (request.Explain == true)
        {
            warnings.AddRange(PoolAudit.Warnings(builder.Pool));
            warnings.AddRange(SignalFit.Absent(served.Model, query.Tables?.Kinds.Keys ?? []));
            warnings.AddRange((query.User ?? query.Text) is not null && served.Memory is null ? [NoMemory] : []);
        }

        return (page, served.Model.IsCalibrated ? [.. page.Impression.Ids.Select(builder.ChanceOf)] : null);
    }
}
