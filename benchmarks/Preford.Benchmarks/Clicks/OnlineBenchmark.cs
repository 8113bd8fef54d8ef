using BenchmarkDotNet.Attributes;
using Preford.Benchmarks.Fusion;
using Preford.Benchmarks.Harness;
using Preford.Learning;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using SearchHit = Preford.Benchmarks.Fusion.RankBenchmark.SearchHit;

namespace Preford.Benchmarks.Clicks;

/// <summary>What learning from a click adds to ranking 2 × 100 hits, on the queries of <see cref="RankBenchmark"/>.</summary>
public class OnlineBenchmark
{
    private const int Top = 10;

    private readonly Model _model;
    private readonly OnlineLearner _learner = OnlineLearner.Additive();
    private readonly Query[] _queries;
    private int _next;

    public OnlineBenchmark()
    {
        Example[] examples = RealData.ExamplesOf("scifact");
        _model = Learner.Additive(examples);
        _queries = Array.ConvertAll(examples, example => new Query(
            RankBenchmark.HitsOf(example.Pool, 0), RankBenchmark.HitsOf(example.Pool, 1)));

        // Train it first: a learner without feedback ranks by a fixed formula, which is not the path to time.
        Array.ForEach(_queries, _ => RankAndLearn());
    }

    public static void Run() => MicroBenchmark.Run<OnlineBenchmark>();

    [Benchmark(Baseline = true, Description = "Model.Rank")]
    public Hit<SearchHit>[] ModelRank()
    {
        Query query = Next();
        return _model.Rank([query.DenseRanking, query.SparseRanking], Top);
    }

    [Benchmark(Description = "OnlineLearner.Rank, exploring")]
    public Impression<SearchHit> LearnerRank()
    {
        Query query = Next();
        return _learner.Rank([query.DenseRanking, query.SparseRanking], Top);
    }

    [Benchmark(Description = "OnlineLearner.Rank, and Learn from one click")]
    public int RankAndLearn()
    {
        Impression<SearchHit> impression = LearnerRank();

        // Click each of the first three positions in turn.
        return _learner.Learn(impression, [impression.Ids[_next % 3]]);
    }

    private Query Next() => _queries[_next = (_next + 1) % _queries.Length];

    private sealed record Query(List<SearchHit> Dense, List<SearchHit> Sparse)
    {
        public Ranking<SearchHit> DenseRanking => Ranking.Scored("dense", Dense, h => h.Id, h => h.Score);

        public Ranking<SearchHit> SparseRanking => Ranking.Scored("sparse", Sparse, h => h.Id, h => h.Score);
    }
}
