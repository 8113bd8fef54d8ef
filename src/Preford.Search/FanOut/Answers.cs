using Preford.Rankings;
using Preford.Search.Engines;

namespace Preford.Search.FanOut;

/// <summary>The rankers' results for one query.</summary>
public sealed class Answers
{
    private readonly Ranking<SearchHit>[] _rankings;

    internal Answers(IReadOnlyList<(string Ranker, SearchHit[] Hits)> hits, IReadOnlyList<RankerFailure> failures)
    {
        (Hits, Failures) = (hits, failures);
        _rankings = [.. hits.Select(answer => Ranking.Scored(answer.Ranker, answer.Hits, hit => hit.Id, hit => hit.Score))];
    }

    /// <summary>
    /// One ranking for each ranker, to give to a model or an online learner. That of a ranker which abstained, failed or was late
    /// is empty, and an online learner does not blame it.
    /// </summary>
    public ReadOnlySpan<Ranking<SearchHit>> Rankings => _rankings;

    /// <summary>The rankers that failed or were late.</summary>
    public IReadOnlyList<RankerFailure> Failures { get; }

    internal IReadOnlyList<(string Ranker, SearchHit[] Hits)> Hits { get; }

    /// <summary>The part of a document's body that is nearest to the query, or null if no vector ranker found it.</summary>
    public Range? BestPassageOf(string id) =>
        Hits.SelectMany(answer => answer.Hits).FirstOrDefault(hit => hit.Passage is not null && hit.Id == id)?.Passage;
}

/// <summary>A ranker that failed or was late, and so took no part in a search.</summary>
/// <param name="Ranker">Its name.</param>
/// <param name="Cause">What it threw, or a <see cref="TimeoutException"/> if it missed the deadline.</param>
public sealed record RankerFailure(string Ranker, Exception Cause)
{
    internal string Warning => $"{Ranker} took no part. {Cause.Message}";
}
