using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>OpenSearch's <c>hybrid</c> query and its two processors, after the source of its neural-search plugin.</summary>
/// <remarks>
/// In the arithmetic mean, a sub-query that missed an item counts 0 and keeps its weight. The weights sum to 1, so the mean is
/// a weighted sum.
/// </remarks>
internal sealed class OpenSearch : EngineDialect
{
    private const int Decimals = 3;

    // What a listed item gets in place of 0.
    private const double Floor = 0.001;

    public override string Title => "OpenSearch";

    public override string Route => "POST /INDEX/_search";

    public override IReadOnlyList<Technique> Techniques { get; } =
    [
        Technique.Weighted("min_max", since: "2.19", Reading.ScoreGaps, WriteMinMax),
        Technique.Weighted("l2", since: "2.19", Reading.Scores, WriteL2),
        Technique.Weighted("z_score", since: "3.0", Reading.Scores, WriteZScore),
        .. RankConstants.Select(k => Technique.Rrf(since: "3.1", k)),
    ];

    public override int MostRankers => 5;

    // The default of index.max_result_window.
    protected override int MostDepth => 10_000;

    public override JsonObject Request(EngineScorer formula) => new()
    {
        ["query"] = new JsonObject
        {
            ["hybrid"] = new JsonObject
            {
                ["queries"] = ForEach(formula, ranker => Placeholder(ranker.Name)),
                ["pagination_depth"] = formula.Depth,
            },
        },
        ["search_pipeline"] = new JsonObject { ["phase_results_processors"] = new JsonArray(Processor(formula)) },
    };

    public override IEnumerable<string> Notes(EngineScorer formula) =>
    [
        $"Replace each \"{Placeholder("name")}\" with that ranker's query, and keep their order, which the weights follow.",
        Invariant($"A vector query needs k = {formula.Depth}."),
        formula.Technique.K is null
            ? "The depth counts for each shard, so several shards normalise longer lists than were measured."
            : "The depth counts for each shard, and before 3.5 so do the ranks. What was measured is the order on one shard.",
    ];

    /// <summary>A sub-query's hits that score 0, as floats, are dropped before any technique sees them.</summary>
    /// <remarks>OpenSearch gives no distances or negative scores. In a ranking that has them, 0 is not the engine's 0.</remarks>
    public override int HitsIn(Column column)
    {
        int count = column.Count;
        while (column.Kind == ScoreKind.HigherIsBetter && count > 0 && (float)column.Scores[count - 1] == 0)
        {
            count--;
        }

        return count;
    }

    /// <summary>The weights must sum to 1, so the largest takes what rounding leaves over.</summary>
    public override double[] Round(double[] weights)
    {
        double[] rounded = Array.ConvertAll(weights, weight => Math.Round(weight, Decimals));
        int largest = Array.IndexOf(rounded, rounded.Max());
        rounded[largest] = Math.Round(rounded[largest] + 1 - rounded.Sum(), Decimals);
        return rounded;
    }

    private static JsonObject Processor(EngineScorer formula)
    {
        // The plugin casts each weight to a Double, which fails for 1 and 0. A decimal keeps its point in JSON.
        var weights = new JsonObject { ["weights"] = ForEach(formula, ranker => (decimal)ranker.Weight + 0.0m) };
        return formula.Technique.K is int k
            ? new()
            {
                ["score-ranker-processor"] = new JsonObject
                {
                    ["combination"] = new JsonObject { ["technique"] = "rrf", ["rank_constant"] = k, ["parameters"] = weights },
                },
            }
            : new()
            {
                ["normalization-processor"] = new JsonObject
                {
                    ["normalization"] = new JsonObject { ["technique"] = formula.Technique.Name },
                    ["combination"] = new JsonObject { ["technique"] = "arithmetic_mean", ["parameters"] = weights },
                },
            };
    }

    /// <summary>(s − min) ÷ (max − min), or 1 throughout if the scores are equal. Only 0 itself is raised to the floor.</summary>
    private static void WriteMinMax(Column column, Span<double> terms)
    {
        MinMax.Write(column.Scores, terms);
        terms.Replace(0, Floor);
    }

    /// <summary>s ÷ √Σs², or 0 if they are all 0.</summary>
    private static void WriteL2(Column column, Span<double> terms)
    {
        double norm = TensorPrimitives.Norm(column.Scores);
        TensorPrimitives.Divide(column.Scores, norm == 0 ? 1 : norm, terms);
    }

    /// <summary>(s − mean) ÷ the sample's deviation above the mean, the floor below it, and the raw top score at it.</summary>
    private static void WriteZScore(Column column, Span<double> terms)
    {
        ReadOnlySpan<double> scores = column.Scores;
        double mean = TensorPrimitives.Average(scores);
        TensorPrimitives.Subtract(scores, mean, terms);
        double deviation = TensorPrimitives.Norm<double>(terms) / Math.Sqrt(scores.Length - 1);
        for (int place = 0; place < terms.Length; place++)
        {
            double z = terms[place] / deviation;
            terms[place] = (float)scores[place] == (float)mean ? scores[0] : z > 0 ? z : Floor;
        }
    }
}
