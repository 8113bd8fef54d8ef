namespace Preford.Rankings;

/// <summary>One ranker's rankings for many queries.</summary>
/// <param name="Ranker">The name by which a model knows the ranker.</param>
/// <param name="Rankings">The rankings, by query id.</param>
internal sealed record Run(string Ranker, IReadOnlyDictionary<string, RunRanking> Rankings)
{
    public ScoreKind Kind { get; init; }

    public RunRanking RankingOf(string query) => Rankings.GetValueOrDefault(query, RunRanking.Empty);
}
