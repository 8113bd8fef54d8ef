namespace Preford.Rankings;

/// <summary>One ranker's rankings for many queries.</summary>
/// <example>
/// <code>
/// var scores = new Dictionary&lt;string, Dictionary&lt;string, double&gt;&gt; { ["q1"] = new() { ["a"] = 12.1, ["b"] = 9.3 } };
/// Run run = Run.Scored("bm25", scores);
/// </code>
/// </example>
public sealed class Run : QuerySource
{
    internal Run(RunHeader header, IReadOnlyDictionary<string, RunRanking> rankings)
        : base([header]) => Rankings = rankings;

    /// <summary>The name by which a model knows the ranker.</summary>
    public string Ranker => Header.Ranker;

    /// <summary>Whether the scores are distances.</summary>
    public bool LowerIsBetter => Header.Kind == ScoreKind.LowerIsBetter;

    internal RunHeader Header => Headers[0];

    /// <summary>By query id.</summary>
    internal IReadOnlyDictionary<string, RunRanking> Rankings { get; }

    /// <summary>A run from scores. It copies them, and leaves out a query without items.</summary>
    /// <typeparam name="TScores">Any collection of item ids and their scores, such as a dictionary.</typeparam>
    /// <param name="ranker">The name by which a model knows the ranker.</param>
    /// <param name="scores">Finite scores by query id, and then by item id, in any order.</param>
    /// <param name="lowerIsBetter">Whether the scores are distances. A model that was trained on distances knows already.</param>
    /// <exception cref="InvalidInputException">The name or an id is empty, or a score is not finite.</exception>
    public static Run Scored<TScores>(string ranker, IReadOnlyDictionary<string, TScores> scores, bool lowerIsBetter = false)
        where TScores : IEnumerable<KeyValuePair<string, double>>
    {
        ArgumentNullException.ThrowIfNull(scores);
        ScoreKind kind = lowerIsBetter ? ScoreKind.LowerIsBetter : ScoreKind.HigherIsBetter;
        return Of(ranker, kind, scores, items => items);
    }

    /// <summary>A run without scores. It copies the ids, and leaves out a query without items.</summary>
    /// <typeparam name="TIds">Any sequence of item ids, such as an array.</typeparam>
    /// <param name="ranker">The name by which a model knows the ranker.</param>
    /// <param name="ids">Item ids by query id, best first.</param>
    /// <exception cref="InvalidInputException">The name or an id is empty.</exception>
    public static Run Ordered<TIds>(string ranker, IReadOnlyDictionary<string, TIds> ids)
        where TIds : IEnumerable<string>
    {
        ArgumentNullException.ThrowIfNull(ids);
        return Of(ranker, ScoreKind.None, ids, items => items.Select((id, place) => KeyValuePair.Create(id, -1.0 - place)));
    }

    /// <summary>A query's items as they are evaluated: each once, best first, and by id, descending, where scores tie.</summary>
    /// <param name="query">The query's id. One that the run lacks has no items.</param>
    /// <returns>The items with their scores. In a run without scores, an item's score is minus its rank.</returns>
    public IReadOnlyList<ScoredItem> GetRanking(string query)
    {
        ArgumentNullException.ThrowIfNull(query);
        Pool pool = PoolOf(query);
        Column column = pool.ColumnAt(0);
        int sign = LowerIsBetter ? -1 : 1;
        double[] scores = column.Scores.ToArray();
        return [.. column.Items.ToArray().Zip(scores, (item, score) => new ScoredItem(pool.IdOf(item), sign * score))];
    }

    internal override RunRanking EntriesOf(int ranker, string query) => Rankings.GetValueOrDefault(query, RunRanking.Empty);

    internal override int CountOf(int ranker, string query) =>
        Rankings is IStoredRankings stored ? stored.CountOf(query) : EntriesOf(ranker, query).Count;

    private protected override IEnumerable<string> FindQueries() => Rankings.Keys;

    private static Run Of<T>(
        string ranker,
        ScoreKind kind,
        IReadOnlyDictionary<string, T> byQuery,
        Func<T, IEnumerable<KeyValuePair<string, double>>> scoresOf)
    {
        ArgumentNullException.ThrowIfNull(ranker);
        GivenIds.Check(ranker, "A ranker's name");
        var rankings = GivenIds.Copy(byQuery, scoresOf, $"The run {ranker}", "score", double.MaxValue).ToDictionary(
            query => query.Id,
            query => RunRanking.Of(
                Array.ConvertAll(query.Items, item => Utf8Id.From(item.Key)), Array.ConvertAll(query.Items, item => item.Value)));
        return new(new(ranker, kind), rankings);
    }
}

/// <summary>One item of a run's ranking.</summary>
/// <param name="Id">The item's id.</param>
/// <param name="Score">The score that the ranker gave it.</param>
public readonly record struct ScoredItem(string Id, double Score);
