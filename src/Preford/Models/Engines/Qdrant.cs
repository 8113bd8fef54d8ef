using System.Text.Json.Nodes;
using Preford.Models.Formulas;
using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>Qdrant's RRF, distribution-based score fusion (DBSF) and formula queries, after its source.</summary>
/// <remarks>DBSF takes no weights. It gets them from a formula over prefetches that each apply it to one ranking.</remarks>
internal sealed class Qdrant : EngineDialect
{
    private static readonly Technique Dbsf =
        Technique.Weighted("dbsf", since: "1.11", Reading.ScoreGaps, WriteDistribution) with { WeightForm = WeightForm.None };

    private static readonly Technique DbsfFormula =
        Technique.Weighted("formula over dbsf", since: "1.14", Reading.ScoreGaps, WriteDistribution);

    public override string Title => "Qdrant";

    public override string Route => "POST /collections/COLLECTION/points/query";

    // Ranks start at 0, so that Qdrant's k is the others' k + 1.
    public override IReadOnlyList<Technique> Techniques { get; } =
        [Dbsf, DbsfFormula, .. RankConstants.Append(0).Select(k => Rrf(k + 1)), Technique.Raw("formula", since: "1.14")];

    public override bool SharesDepth => false;

    public override JsonObject Request(EngineScorer formula) => new()
    {
        ["prefetch"] = ForEach(formula, formula.Technique == DbsfFormula ? NormalisedPrefetch : Prefetch),
        ["query"] = formula.Technique switch
        {
            { K: int k } => new JsonObject
            {
                ["rrf"] = new JsonObject { ["k"] = k, ["weights"] = ForEach(formula, ranker => ranker.Weight) },
            },
            { WeightForm: WeightForm.None } => DbsfQuery(),
            _ => new JsonObject
            {
                ["formula"] = new JsonObject { ["sum"] = new JsonArray([.. formula.Rankers.Select(WeightedScore)]) },
            },
        },
    };

    public override IEnumerable<string> Notes(EngineScorer formula)
    {
        yield return $"Replace each \"{Placeholder("name")}\" with that ranker's query, and set \"using\" to its vector's name.";
        if (formula.Technique.WeightForm != WeightForm.None)
        {
            yield return "Keep the prefetches' order, which the weights follow.";
        }

        if (formula.Technique.K is not null)
        {
            yield return "Check the server's version: Qdrant 1.16 accepts this request, but silently ignores the weights.";
        }

        if (formula.Technique is { K: null, WeightForm: not WeightForm.None })
        {
            yield return "Each shard works out a formula from its own hits. What was measured is the order on one shard.";
        }
    }

    /// <summary>1 ÷ (place ÷ weight + k − 1), from place 1, and 0 at weight 0.</summary>
    private static Technique Rrf(int k) => new("rrf", Since: "1.17", Reading.Ranks, (_, weight, terms) =>
    {
        for (int place = 0; place < terms.Length; place++)
        {
            terms[place] = weight / (place + 1 + weight * (k - 1));
        }
    })
    { K = k, WeightForm = WeightForm.RankDivisor };

    private static void WriteDistribution(Column column, Span<double> terms) =>
        Normalisation.Distribution.Write(column, column.Count, terms);

    private static JsonObject DbsfQuery() => new() { ["fusion"] = "dbsf" };

    private static JsonObject Prefetch(WeightedRanker ranker) =>
        new() { ["query"] = Placeholder(ranker.Name), ["using"] = ranker.Name, ["limit"] = ranker.Depth };

    private static JsonObject NormalisedPrefetch(WeightedRanker ranker) =>
        new() { ["prefetch"] = Prefetch(ranker), ["query"] = DbsfQuery(), ["limit"] = ranker.Depth };

    // A prefetch that missed the item counts 0.
    private static JsonObject WeightedScore(WeightedRanker ranker, int index) =>
        new() { ["mult"] = new JsonArray(ranker.Weight, Invariant($"$score[{index}]")) };
}
