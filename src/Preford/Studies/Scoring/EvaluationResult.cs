using Preford.Evaluation;

namespace Preford.Studies;

/// <summary>How each run did under each metric.</summary>
public sealed class EvaluationResult
{
    private readonly Dictionary<string, QueryScores[]> _byRanker;
    private readonly string[] _fullNames;

    internal EvaluationResult(
        IReadOnlyList<string> rankers,
        IReadOnlyList<string> metrics,
        IReadOnlyList<string> queries,
        Func<int, int, double[]> valuesOf,
        IReadOnlyList<InputWarning> warnings)
    {
        (Rankers, Metrics, Queries, Warnings) = (rankers, metrics, queries, warnings);
        _fullNames = [.. metrics.Select(metric => Metric.Parse(metric).Name)];
        _byRanker = rankers.Index().ToDictionary(
            ranker => ranker.Item,
            ranker => metrics.Select((_, metric) => new QueryScores(queries, valuesOf(ranker.Index, metric))).ToArray());
    }

    /// <summary>The names of the runs, in the source's order.</summary>
    public IReadOnlyList<string> Rankers { get; }

    /// <summary>The names of the metrics, as they were asked for.</summary>
    public IReadOnlyList<string> Metrics { get; }

    /// <summary>The ids of the judged queries, in the order of their UTF-8 bytes.</summary>
    public IReadOnlyList<string> Queries { get; }

    /// <summary>The warnings of reading the runs and the judgments, and then those of scoring them.</summary>
    public IReadOnlyList<InputWarning> Warnings { get; }

    /// <summary>The scores of one run under one metric.</summary>
    /// <param name="ranker">One of <see cref="Rankers"/>.</param>
    /// <param name="metric">One of <see cref="Metrics"/>, in any of its spellings.</param>
    /// <exception cref="KeyNotFoundException">That run or metric was not evaluated.</exception>
    /// <exception cref="InvalidInputException">No metric has that name.</exception>
    public QueryScores this[string ranker, string metric]
    {
        get
        {
            ArgumentNullException.ThrowIfNull(ranker);
            ArgumentNullException.ThrowIfNull(metric);
            QueryScores[] scores = _byRanker.GetValueOrDefault(ranker) ?? throw Words.NotFound("ranker", ranker, Rankers);
            return Array.IndexOf(_fullNames, Metric.Parse(metric).Name) is >= 0 and int index
                ? scores[index]
                : throw Words.NotFound("result for the metric", metric, Metrics);
        }
    }
}
