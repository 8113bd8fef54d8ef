using BenchmarkDotNet.Attributes;
using Preford.Benchmarks.Harness;
using Preford.Formats;
using Preford.Learning;
using Preford.Models;
using Preford.Rankings;
using Preford.Studies;

namespace Preford.Benchmarks.Fusion;

/// <summary>Ranks 2 × 100 string-keyed hits, and takes the top 10.</summary>
/// <remarks>Each call takes the next of scifact's 300 queries, so that the processor cannot memorise the branches.</remarks>
public class RankBenchmark
{
    private const int Top = 10;

    private readonly Model _model, _calibrated;
    private readonly (List<SearchHit> Dense, List<SearchHit> Sparse)[] _queries;
    private int _next;

    public RankBenchmark()
    {
        Example[] examples = RealData.ExamplesOf("scifact");
        _model = Learner.Additive(examples);
        Judgments judgments = JudgmentFiles.Read(RealData.QrelsOf("scifact"));
        _calibrated = RunFiles.Read(RealData.RunsOf("scifact")).Learn(judgments, new() { Calibrate = true }).Model;
        _queries = Array.ConvertAll(examples, example => (HitsOf(example.Pool, 0), HitsOf(example.Pool, 1)));
    }

    public static void Run() => MicroBenchmark.Run<RankBenchmark>();

    [Benchmark(Baseline = true, Description = "RRF by Dictionary and LINQ, returning the hits")]
    public List<(SearchHit Hit, double Score)> DictionaryAndLinq()
    {
        var (dense, sparse) = Next();
        var scores = new Dictionary<string, double>();
        var found = new Dictionary<string, SearchHit>();
        foreach (List<SearchHit> hits in new[] { dense, sparse })
        {
            for (int i = 0; i < hits.Count; i++)
            {
                scores[hits[i].Id] = scores.GetValueOrDefault(hits[i].Id) + 1.0 / (60 + i + 1);
                found.TryAdd(hits[i].Id, hits[i]);
            }
        }

        return [.. scores.OrderByDescending(entry => entry.Value).Take(Top).Select(entry => (found[entry.Key], entry.Value))];
    }

    [Benchmark(Description = "The same, returning only ids")]
    public List<KeyValuePair<string, double>> IdsOnly()
    {
        var (dense, sparse) = Next();
        var scores = new Dictionary<string, double>();
        foreach (List<SearchHit> hits in new[] { dense, sparse })
        {
            for (int i = 0; i < hits.Count; i++)
            {
                scores[hits[i].Id] = scores.GetValueOrDefault(hits[i].Id) + 1.0 / (60 + i + 1);
            }
        }

        return [.. scores.OrderByDescending(entry => entry.Value).Take(Top)];
    }

    [Benchmark(Description = "Model.Rank with a learned model, returning the hits")]
    public Hit<SearchHit>[] Learned() => Rank(_model);

    [Benchmark(Description = "The same, with probabilities")]
    public Hit<SearchHit>[] Calibrated() => Rank(_calibrated);

    internal static List<SearchHit> HitsOf(Pool pool, int index)
    {
        Column column = pool.ColumnAt(index);
        return [.. column.Items.ToArray().Zip(column.Scores.ToArray(), (item, score) => new SearchHit(pool.IdOf(item), score))];
    }

    private Hit<SearchHit>[] Rank(Model model)
    {
        var (dense, sparse) = Next();
        return model.Rank(
            [Ranking.Scored("dense", dense, h => h.Id, h => h.Score), Ranking.Scored("sparse", sparse, h => h.Id, h => h.Score)],
            Top);
    }

    private (List<SearchHit> Dense, List<SearchHit> Sparse) Next() => _queries[_next = (_next + 1) % _queries.Length];

    public sealed record SearchHit(string Id, double Score);
}
