namespace Preford.Rankings;

/// <summary>One ranker's rankings for many queries.</summary>
/// <param name="Ranker">The name by which a model knows the ranker.</param>
/// <param name="Rankings">The rankings, by query id.</param>
internal sealed record Run(string Ranker, IReadOnlyDictionary<string, RunRanking> Rankings)
{
    public ScoreKind Kind { get; init; }

    /// <summary>The path that the run was read from, if it was. One file may hold several runs.</summary>
    public string? Source { get; init; }

    /// <summary>The tag on the last line of a TREC run, which trec_eval prints as its runid.</summary>
    public string? Tag { get; init; }

    public RunRanking RankingOf(string query) => Rankings.GetValueOrDefault(query, RunRanking.Empty);
}
