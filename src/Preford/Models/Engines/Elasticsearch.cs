using System.Numerics.Tensors;
using System.Text.Json.Nodes;
using Preford.Features;
using Preford.Rankings;

namespace Preford.Models.Engines;

/// <summary>Elasticsearch's <c>linear</c> and <c>rrf</c> retrievers, after the source of its rank-rrf module.</summary>
internal sealed class Elasticsearch : EngineDialect
{
    private const double Epsilon = 1e-6;
    private const int DefaultSize = 10;

    public override string Title => "Elasticsearch";

    public override string Route => "POST /INDEX/_search";

    public override IReadOnlyList<Technique> Techniques { get; } =
    [
        Technique.Weighted("minmax", since: "8.19 or 9.0.3", Reading.ScoreGaps, WriteMinMax),
        Technique.Weighted("l2_norm", since: "8.19 or 9.1", Reading.Scores, WriteL2),
        .. RankConstants.Select(k => Technique.Rrf(since: "9.2", k)),
        Technique.Raw("none", since: "8.18"),
    ];

    // The default of index.max_result_window.
    protected override int MostDepth => 10_000;

    public override JsonObject Request(EngineScorer formula)
    {
        int? k = formula.Technique.K;
        var fusion = new JsonObject { ["retrievers"] = ForEach(formula, Retriever), ["rank_window_size"] = formula.Depth };
        if (k is not null)
        {
            fusion["rank_constant"] = k;
        }

        // A size above the window is refused.
        return new()
        {
            ["retriever"] = new JsonObject { [k is null ? "linear" : "rrf"] = fusion },
            ["size"] = Math.Min(DefaultSize, formula.Depth),
        };

        JsonObject Retriever(WeightedRanker ranker)
        {
            var retriever = new JsonObject { ["retriever"] = Placeholder(ranker.Name), ["weight"] = ranker.Weight };
            if (k is null)
            {
                retriever["normalizer"] = formula.Technique.Name;
            }

            return retriever;
        }
    }

    public override IEnumerable<string> Notes(EngineScorer formula) =>
    [
        $"Replace each \"{Placeholder("name")}\" with that ranker's retriever.",
        Invariant($"A knn retriever needs k = {formula.Depth}. The fused list ends after that many hits."),
        "Both the rrf and the linear retriever need a paid licence or a trial. A basic licence refuses this request.",
    ];

    /// <summary>(s − min) ÷ (max − min), or 1 throughout if the scores are all but equal.</summary>
    private static void WriteMinMax(Column column, Span<double> terms)
    {
        MinMax.Write(column.Scores, terms);
        if (MinMax.Range(column.Scores) < Epsilon)
        {
            terms.Fill(1);
        }
    }

    /// <summary>s ÷ √Σs², or s itself if they are all but 0.</summary>
    private static void WriteL2(Column column, Span<double> terms)
    {
        double norm = TensorPrimitives.Norm(column.Scores);
        TensorPrimitives.Divide(column.Scores, norm < Epsilon ? 1 : norm, terms);
    }
}
